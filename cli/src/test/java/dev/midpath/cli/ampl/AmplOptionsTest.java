package dev.midpath.cli.ampl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmplOptionsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time-limit=5 without=cuts,diving",
        "  time_limit 5\n without = 'cuts, diving' ",
        "time_limit=9 without \"cuts, diving\" time-limit =5"
      })
  void readsEachSpellingOfTheVariable(String variable) {
    Map<String, String> changed = AmplOptions.parse(variable, List.of()).solver().changed();
    assertThat(changed)
        .hasSize(3)
        .containsEntry("time-limit", "5")
        .containsEntry("file-start", "on");
    assertThat(changed.get("without")).contains("cuts", "diving");
  }

  @Test
  void argumentsOverrideTheVariable() {
    AmplOptions options =
        AmplOptions.parse(
            "gap=bad threads=1 outlev=1 file_start=off",
            List.of("gap=0.5", "outlev", "0", "presolve=False"));
    assertThat(options.solver().changed())
        .isEqualTo(Map.of("gap", "0.5", "threads", "1", "presolve", "off"));
    assertThat(options.logs()).isFalse();
    assertThat(AmplOptions.parse("", List.of()).logs()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "gap, gap=1, in $midpath_options",
    "relax gap=1, gap=1, not 'relax gap=1'",
    "gap=\"1, gap=1, in $midpath_options",
    "gap=1, relax, after -AMPL",
    "gap=1, timelimit=3, the nearest is 'time-limit'",
    "gap=1, outlev=loud, outlev must be"
  })
  void refusesWithTheCause(String variable, String argument, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AmplOptions.parse(variable, List.of(argument)))
        .withMessageContaining(cause);
  }
}
