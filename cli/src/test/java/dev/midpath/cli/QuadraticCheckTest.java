package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that take a quadratic model without solving it. */
class QuadraticCheckTest extends CommandFixture {
  /** The optimum is −4 at (1, 1), where the gradient and so the dual is −3. */
  static final String BOWL = "min|5 - 6 x - 6 y + [2 x^2 + 2 x*y + 2 y^2]/2|st|cap: x + y <= 2|";

  static final String DOME = "max|6 x + 6 y - 5 - [2 x^2 + 2 x*y + 2 y^2]/2|st|cap: x + y <= 2|";
  static final String TROUGH = "min|- x + [2 x^2 - 4 x*y + 2 y^2]/2|st|c: x + y >= 1|";

  @ParameterizedTest
  @CsvSource({
    BOWL + ", =obj= -4|x 1|y 1, cap -3, Bound       -4",
    DOME + ", =obj= 4|x 1|y 1, cap 3, Bound       4",
    "min|[2 x^2 + 8 x*y + 8 y^2]/2|st|c: x + 2 y >= 1|, x 1, c 2, factorisation in doubles",
    "min|[2 x^2 - 8 x*y]/2|bounds|y = 1|, x 2|y 1, =proof= duals, Bound       -4",
    TROUGH + ", x 1, =proof= ray|x 1|y 1, unbounded",
    "min|[- 2 x*y]/2|bounds|y = 1|, y 1, =proof= ray|x 1, unbounded"
  })
  void aTrueProofPassesExactly(String model, String solution, String proof, String line)
      throws IOException {
    assertThat(check(model, solution, proof)).as(out + err).isZero();
    assertThat(out).contains(line);
  }

  @ParameterizedTest
  @CsvSource({
    BOWL + ", =obj= -7|x 1|y 1, cap -3, objective -7",
    BOWL + ", x 1|y 1, cap -6, gap of 6",
    BOWL + ", x 2, cap -2, y by 2",
    "min|[2 x*y]/2|st|c: x + y = 1|, x 0.5|y 0.5, c 0.5, not convex in 'x'",
    "min|[x^2 + 6 x*y + y^2]/2|st|c: x + y = 2|, x 1|y 1, c 4, not convex",
    "max|[2 x^2]/2|bounds|x <= 1|, x 0, =proof= duals, not concave in 'x'",
    TROUGH + ", x 1, =proof= ray|x 1, changes along the ray",
    "min|- x + [4 x*y]/2|bounds|y = 1|, y 1, =proof= ray|x 1, does not improve"
  })
  void aFalseOneIsRejected(String model, String solution, String proof, String reason)
      throws IOException {
    assertThat(check(model, solution, proof)).isEqualTo(3);
    assertThat(out).contains("rejected", reason);
  }

  @Test
  void dualsNeedTheirSolution() throws IOException {
    write("m", BOWL + "end");
    write("p", "cap -3");
    assertThat(run("check @m --proof @p")).isEqualTo(3);
    assertThat(out).contains("only with their solution");
  }

  @Test
  void theObjectiveIsExactWhereDoublesWouldCancel() throws IOException {
    write("m", TROUGH + "end");
    write("s", "x 1e15|y 1000000000000003");
    assertThat(run("check @m @s")).isZero();
    assertThat(out).contains("Objective   -999999999999991");
  }

  @Test
  void convertKeepsTheTermsAndWarnsOfOtherSolvers() throws IOException {
    write("m", BOWL + "end");
    assertThat(run("convert @m @m.mps")).isZero();
    assertThat(err).contains("quadratic, which GLPK refuses");
    assertThat(run("convert @m.mps @m.lp")).isZero();
    assertThat(err).contains("CBC cannot read");
    assertThat(Files.readString(file("m.lp"))).contains("[ + 2 x ^ 2 + 2 x * y + 2 y ^ 2 ] / 2");
  }

  private int check(String model, String solution, String proof) throws IOException {
    write("m", model + "end");
    write("s", solution);
    write("p", proof);
    return run("check @m @s --proof @p --tolerance 0");
  }
}
