package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.cli.batch.JsonLine;
import java.io.IOException;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class NonlinearSolveTest extends NonlinearFixture {
  @Test
  void aSolutionUsesTheNamesBesideTheModelAndPassesItsCheck() throws IOException {
    write("curve.col", "width|height");
    assertThat(run("solve @curve.nl --json --solution @s --proof @p")).isZero();
    assertThat(objective()).isCloseTo(1, within(1e-5));
    assertThat(err).contains("There is no proof to write");
    assertThat(file("s")).content().contains("width ", "height ");
    assertThat(run("check @curve.nl @s")).as(out).isZero();
  }

  @Test
  void aReportHasTheDualsWithTheIntegersFixed() throws IOException {
    write("whole.lp", DISC.replace("|end", "|general|x|end"));
    assertThat(run("solve @whole.lp --json --report @r")).isZero();
    assertThat(objective()).isCloseTo(25, within(1e-4));
    assertThat(file("r")).content().contains("the nonlinear program with every integer fixed");
  }

  @Test
  void aRowThatIsNotConvexIsBadInput() throws IOException {
    write("ring.lp", "min|x + 2 y|st|ring: [ x ^ 2 + y ^ 2 ] >= 1|end");
    assertThat(run("solve @ring.lp")).isEqualTo(2);
    assertThat(err.lines()).last().asString().startsWith("midpath: row 'ring' is not ");
  }

  @Test
  void explainSaysWhatItLeavesOut() throws IOException {
    assertThat(run("explain @disc.lp")).isZero();
    assertThat(err).contains("No ranging, as a nonlinear program has no basis");
    write("apart.lp", DISC.replace("|end", "|line: x + y >= 8|end"));
    assertThat(run("explain @apart.lp")).isZero();
    assertThat(err).contains("No infeasible subset");
  }

  @Test
  void theCheckTakesALimitOnlyWhereAZeroOutweighsTheRest() throws IOException {
    String header = "g3 1 1 0|1 0 1 0 0|0 1|0 0|0 1 0|0 0 0 1|0 0 0 0 0|0 1|0 0|0 0 0 0 0|O0 0|";
    String bounds = "|b|0 0 1|k0|G0 1|0 0";
    write("entropy.nl", header + "o2|v0|o43|v0" + bounds);
    write("pole.nl", header + "o3|o43|v0|v0" + bounds);
    write("zero.sol", "x0 0");
    assertThat(run("check @entropy.nl @zero.sol")).as(out + err).isZero();
    assertThat(out).containsPattern("Objective +0\\R");
    assertThat(run("check @pole.nl @zero.sol")).isEqualTo(3);
  }

  private double objective() {
    JsonLine fields = Objects.requireNonNull(JsonLine.parse(out.strip()));
    return Double.parseDouble(String.valueOf(fields.spelling("objective")));
  }
}
