package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest extends CommandFixture {
  /** The optimum is 11.5 at (2.5, 2), with the duals 2 and 0.5. */
  private static final String LP = "max|3 x + 2 y|st|sum: x + y <= 4.5|half: 2 x <= 5|";

  private static final String INFEASIBLE = LP + "far: x + y >= 6|";
  private static final String UNBOUNDED = "max|x + y|st|near: x - y <= 1|";

  @ParameterizedTest
  @CsvSource({LP + ", optimal", INFEASIBLE + ", infeasible", UNBOUNDED + ", unbounded_if_feasible"})
  void whatSolveWritesPasses(String model, String verdict) throws IOException {
    write("m", model + "end");
    assertThat(run("solve @m --solution @s --proof @p")).isZero();
    String solution = verdict.equals("optimal") ? " @s" : "";
    assertThat(run("check @m" + solution + " --proof @p --tolerance 0 --json")).as(err).isZero();
    assertThat(out).startsWith("{\"verdict\":\"" + verdict + "\"");
  }

  @Test
  void theWorstViolationsAreNamedInOrder() throws IOException {
    write("m", LP + "bounds|y <= 1|gen|x|end");
    write("s", "x 3.25|y 4");
    assertThat(run("check @m @s")).isEqualTo(3);
    assertThat(out.lines())
        .containsExactly(
            "Verdict     rejected",
            "Objective   17.75",
            "Rows        2 violated",
            "  sum by 2.75: 7.25 is outside [-inf, 4.5]",
            "  half by 1.5: 6.5 is outside [-inf, 5]",
            "Bounds      1 violated",
            "  y by 3: 4 is outside [0, 1]",
            "Integers    1 violated",
            "  x by 0.25: 3.25 is not whole");
  }

  @Test
  void aViolationThatDoublesWouldLoseIsSeen() throws IOException {
    write("m", "min|st|r: x + y - z <= 0|end");
    write("s", "x 1e17|y 1|z 1e17");
    assertThat(run("check @m @s --tolerance 0")).isEqualTo(3);
    assertThat(out).contains("r by 1:");
  }

  @ParameterizedTest
  @CsvSource({
    "bounds|2 <= x <= 5|semi|x, x 0, x 1",
    "sos|S1:: x:1 y:2, y 1, x 1|y 1",
    "sos|S2:: x:1 y:2 z:3, y 1|z 1, x 1|z 1",
    "st|b = 1 -> x <= 1|bin|b, x 2, x 2|b 1",
    "st|1e-9 x <= 0, x 1e-7, x 1",
    "st|120000000000 x + 80000000001 y <= 2e11|bin|x y, x 1, x 1|y 1",
    "st|x - y + 1e15 z <= 1e15|bin|z, x 2|y 2|z 1, x 2.001|y 2|z 1",
    "st|30 x + 31 y = 30000000000031|gen|x y, x 1e12|y 1, x 1000000000001|y 0",
    "st|x + y <= 999999999999999, x 999999999999999, x 1e15",
    "st|3 x = 1e12, x 333333333333.333, x 333333333333.3",
    "st|0.1 x = 1e12|gen|x, x 1e13, x 10000000000001",
    "st|x <= 1, =obj= 1|x 1, =obj= 2|x 1"
  })
  void eachRequirementCounts(String part, String good, String bad) throws IOException {
    write("m", "min|x|" + part + "|end");
    write("good", good);
    write("bad", bad);
    assertThat(run("check @m @good")).as(out + err).isZero();
    assertThat(run("check @m @bad")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    LP + ", sum 3, gap of 2",
    LP + ", sum 1|half 1, y by 1",
    LP + ", sum 4|half -0.5, half by 0.5",
    LP + ", =proof= farkas|sum -1, no contradiction",
    LP + ", =proof= ray|y 1, sum by 1",
    LP + ", =proof= ray, does not improve",
    "max|x|st|sum: x >= 1|half: y >= 1|, =proof= farkas|sum 1, x by 1"
  })
  void aFalseProofIsRejected(String model, String proof, String reason) throws IOException {
    write("m", model + "end");
    write("s", "x 2.5|y 2");
    write("p", proof);
    assertThat(run("check @m @s --proof @p")).isEqualTo(3);
    assertThat(out).contains("rejected", reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "# Objective value = 11.5|x 2.5|y 2",
        "solution status: optimal|objective value:  11.5|x  2.5 \t(obj:3)|y 2 \t(obj:2)",
        "name,value|\"x\",2.5|y,\"2\"|,",
        "=obj=;11.5|x = 25e-1|y;+2."
      })
  void otherToolsSolutionsAreRead(String text) throws IOException {
    write("m", LP + "end");
    write("s", text);
    assertThat(run("check @m @s")).as(err).isZero();
    assertThat(out).contains("Objective   11.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "'' @ holds no solution",
        "x 1|x 1 @ s:2: 'x' is given twice",
        "w 1 @ nothing named 'w'",
        "x 2,5 @ without commas",
        "x NaN @ not a finite number",
        "=proof= ray|x 1 @ this is a proof"
      })
  void aBadSolutionFileIsRefused(String text, String message) throws IOException {
    write("m", LP + "end");
    write("s", text);
    assertThat(run("check @m @s")).isEqualTo(2);
    assertThat(err).hasLineCount(1).contains(message);
  }
}
