package dev.midpath.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModelNamesTest extends ReaderFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "NAME  week 12|ROWS| N cost|COLUMNS| x cost 1|ENDATA @ week 12 @ cost",
        "NAME plan FREE|OBJNAME b|ROWS| N a| N b|COLUMNS| x b 1|ENDATA @ plan @ b",
        "NAME|ROWS| L r|COLUMNS| x r 1|ENDATA @ '' @ ''",
        "\\Problem name: größe|Maximize| gain: x|End @ größe @ gain",
        "\\* Problem: diet *\\|Minimize| z: x|End @ diet @ z",
        "\\ Model week|\\ Model other|Minimize| x|End @ week @ ''",
        "\\ Model of a bakery|Minimize| x|End @ '' @ ''"
      })
  void aFileNamesItsModelAndObjective(String text, String name, String objective)
      throws IOException {
    Model model = read(bytes(text));
    assertThat(model.name()).isEqualTo(name);
    assertThat(model.objectiveName()).isEqualTo(objective);
  }

  @ParameterizedTest
  @EnumSource
  void theNamesSurviveARoundTrip(ModelFormat format) throws IOException {
    Model back = roundTrip(named("week 12 größe", "RHS"), format);
    assertThat(back.name()).isEqualTo("week 12 größe");
    assertThat(back.objectiveName()).isEqualTo("RHS");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aNameThatCannotBeHeldIsMendedWithAWarning(ModelFormat format) throws IOException {
    Model back = roundTrip(named("two\nEnd" + "😀".repeat(100), "cap"), format);
    assertThat(back.name()).isEqualTo("two_End" + "😀".repeat(38));
    assertThat(back.objectiveName()).isEqualTo("cap#0");
    assertThat(roundTrip(named("", "net gain"), format).objectiveName()).isEqualTo("net_gain");
    assertThat(warnings).hasSize(3).allMatch(line -> line.contains("is written as"));
  }

  private static Model named(String name, String objective) {
    Model model = new Model().name(name).objectiveName(objective).objectiveConstant(4);
    model.addRow("cap", model.addContinuous("x", 0, 9).cost(2).atMost(5));
    return model;
  }

  private Model roundTrip(Model model, ModelFormat format) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ModelWriter.write(model, format, file, warnings::add);
    Model back = read(file.toByteArray());
    assertThat(back.linearObjective()).hasToString(model.linearObjective().toString());
    assertThat(back.row(0).algebra()).isEqualTo("cap: x <= 5");
    return back;
  }
}
