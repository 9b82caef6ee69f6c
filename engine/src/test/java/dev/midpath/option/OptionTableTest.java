package dev.midpath.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionTableTest {
  private static final Path PAGE = Path.of("../docs/options.md");
  private static final String REGENERATE =
      "mvn test -pl engine -am -Dtest=OptionTableTest -Dsurefire.failIfNoSpecifiedTests=false"
          + " -Dmidpath.regenerate=true";

  @Test
  void theReferencePageMatchesTheTable() throws IOException {
    if (Boolean.getBoolean("midpath.regenerate")) {
      Files.writeString(PAGE, page());
    }
    assertThat(Files.readString(PAGE))
        .as("docs/options.md, which this rewrites: %s", REGENERATE)
        .isEqualToNormalizingNewlines(page());
  }

  @Test
  void everyDeclaredOptionIsListedOnce() {
    long declared =
        Arrays.stream(OptionTable.class.getFields())
            .filter(field -> field.getType() == Option.class)
            .count();
    assertThat(OptionTable.all().stream().map(Option::name))
        .doesNotHaveDuplicates()
        .hasSize((int) declared);
  }

  @Test
  void everyDefaultCanBeTypedBackIn() {
    for (Option<?> option : OptionTable.all()) {
      Object typed =
          Settings.defaults().withText(option, Settings.defaults().text(option)).get(option);
      assertThat(typed).as(option.name()).isEqualTo(option.defaultValue());
    }
  }

  @Test
  void aChangeLeavesTheOriginalAlone() {
    Settings changed = Settings.defaults().withText(OptionTable.SEARCH, "Borchers-Mitchell");
    assertThat(changed.get(OptionTable.SEARCH)).isEqualTo(Search.BORCHERS_MITCHELL);
    assertThat(Settings.defaults().get(OptionTable.SEARCH)).isEqualTo(Search.AUTO);
  }

  @Test
  void aListIsReadInAnyOrderAndSpelledInOne() {
    Settings settings = Settings.defaults().withText(OptionTable.WITHOUT, "Diving, cuts,diving");
    assertThat(settings.text(OptionTable.WITHOUT)).isEqualTo("cuts,diving");
    assertThat(settings.uses(SearchPart.DIVING)).isFalse();
    assertThat(settings.uses(SearchPart.CUT_TRIAL)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "time-limit, -1",
    "time-limit, NaN",
    "time-limit, 5d",
    "gap, none",
    "node-limit, 1.5",
    "node-limit, -1",
    "relax, perhaps",
    "lp, guess",
    "without, 'cuts,'",
    "without, 'cuts,luck'",
    "integrality, 0.5"
  })
  void aValueOutOfRangeIsRefusedWithTheRange(String name, String text) {
    Option<?> option = OptionTable.named(name);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Settings.defaults().withText(option, text))
        .withMessageContainingAll(name, option.range(), text);
  }

  @ParameterizedTest
  @CsvSource({
    "timelimit, time-limit",
    "TIME_LIMIT, time-limit",
    "serach, search",
    "feasibility, lp-feasibility",
    "gpa, gap"
  })
  void anUnknownNameGetsTheNearest(String typed, String meant) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OptionTable.named(typed))
        .withMessageEndingWith("the nearest is '" + meant + "'");
  }

  @ParameterizedTest
  @CsvSource({"search, dwk, dkw", "search, borchers, borchers-mitchell", "ray, center, centre"})
  void anUnknownChoiceGetsTheNearest(String name, String typed, String meant) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Settings.defaults().withText(OptionTable.named(name), typed))
        .withMessageEndingWith("the nearest is '" + meant + "'");
  }

  private static String page() {
    return """
    # Options

    Any option can be set by `--set NAME=VALUE` on the command line, in an
    [options file](usage.md#options-files), or by `Options.defaults().set("NAME", "VALUE")` in Java.

    ## With a flag

    Each of these is also a flag, as in `--gap 0.01`. `--relax` and `--trace` take no value. A flag overrides `--set`, and both override the file. [Methods](methods.md) explains the parts of the papers' searches.

    %s
    ## Without a flag

    %s
    ## Changing this page

    It is generated from `OptionTable`, and a test fails when the two differ. To rewrite it:

        %s
    """
        .formatted(table(OptionTable.FLAGS), table(OptionTable.TUNING), REGENERATE);
  }

  private static String table(List<Option<?>> options) {
    StringBuilder table = new StringBuilder("| Name | Values | Default | Effect |\n");
    table.append("|---|---|---|---|\n");
    for (Option<?> option : options) {
      table.append(
          "| `%s` | %s | %s | %s |\n"
              .formatted(
                  option.name(),
                  option.range(),
                  Settings.defaults().text(option),
                  option.sentence()));
    }
    return table.toString();
  }
}
