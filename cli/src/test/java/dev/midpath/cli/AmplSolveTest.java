package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmplSolveTest extends CommandFixture {
  /** Maximises 3x + 5y, with 2y ≤ 12, 3x + 2y ≤ 18, x from 0 to 4, and y ≥ 0. */
  private static final String PLANT =
      "g3 1 1 0\t# problem plant| 2 2 1 0 0\t# vars| 0 0| 0 0| 0 0 0| 0 0 0 1| 0 0 0 0 0| 3 2| 0 0"
          + "| 0 0 0 0 0|C0|n0|C1|n0|O0 1|n0|r|1 12|1 18|b|0 0 4|2 0|k1|1"
          + "|J0 1|1 2|J1 2|0 3|1 2|G0 2|0 3|1 5|";

  @ParameterizedTest
  @ValueSource(strings = {"@a.b.nl", "@a.b"})
  void writesDualsAndThenValues(String model) throws IOException {
    write("a.b.nl", PLANT);
    assertThat(run(model + " -AMPL")).isZero();
    List<String> lines = Files.readAllLines(file("a.b.sol"));
    assertThat(lines.get(0)).startsWith("Midpath ").endsWith(": optimal; objective 36");
    assertThat(String.join("|", lines.subList(1, lines.size())))
        .isEqualTo("|Options|3|1|1|0|2|2|2|2|1.5|1.0|2.0|6.0|objno 0 0");
    assertThat(out).contains(lines.get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "1 18|b, 1 -1|b, gap=0, 200, infeasible",
    "1 12|1 18, 3|3, gap=0, 300, unbounded",
    "0 0 0 0 0| 3 2, 0 2 0 0 0| 3 2, time_limit=0, 400, time limit",
    "O0 1|n0, O0 1|o2|v0|v0, gap=0, 500, the objective is not concave",
    "O0 1|n0, O0 1|o41|v0, gap=0, 500, sin",
    "|G0 2|0 3|1 5, '', gap=0, 500, truncated"
  })
  void reportsEveryEndingInTheFile(String old, String changed, String option, int code, String why)
      throws IOException {
    write("m.nl", PLANT.replace(old, changed));
    assertThat(run("@m -AMPL " + option)).isZero();
    List<String> lines = Files.readAllLines(file("m.sol"));
    assertThat(lines.get(0)).contains(why);
    assertThat(lines).endsWith("objno 0 " + code);
    assertThat(lines)
        .hasSize(12 + Integer.parseInt(lines.get(8)) + Integer.parseInt(lines.get(10)));
  }

  @Test
  void repeatsTheHeadersOptionsAndTolerance() throws IOException {
    write("m.nl", PLANT.replace("g3 1 1 0", "g4 1 3 0 7 1e-9").replace("|", "\r|"));
    assertThat(run("@m -AMPL outlev=0")).isZero();
    assertThat(String.join("|", Files.readAllLines(file("m.sol"))))
        .contains("Options|6|1|3|0|7|2|2|2|2|1e-9|1.5|");
    assertThat(out).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "@m -AMPL gaps=1, there is no option",
    "@absent -AMPL, absent.nl: no such file",
    "@other -AMPL, does not begin as a plain .nl file"
  })
  void leavesNoOldAnswerAfterABadCall(String line, String cause) throws IOException {
    write("m.nl", PLANT);
    write("other.nl", "NAME|ROWS|");
    String answer = line.substring(1, line.indexOf(' ')) + ".sol";
    write(answer, "old");
    assertThat(run(line)).isEqualTo(2);
    assertThat(err).contains(cause);
    assertThat(file(answer)).doesNotExist();
  }

  @Test
  void printsItsVersionAsPyomoAsks() {
    assertThat(run("-v")).isZero();
    assertThat(out).startsWith("midpath ");
  }
}
