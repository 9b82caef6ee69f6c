package dev.midpath.lp;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.midpath.PublicData;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way of sharpening an LP's answer, with no other to fall back on. */
class SharpeningTest {
  private static final double TOLERANCE = 1e-7;

  private final Run run = Solves.run(Settings.defaults());

  @Test
  void refinementAloneFitsAPolynomial() {
    Problem fit = zigzagFit(7, 9);
    assertOptimal(bySimplexAlone(fit), fit, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1234567.8, 3e7})
  void theSimplexMethodAloneFollowsAChainOfScales(double link) {
    Problem chain =
        Problems.of(
            values(-1, 0, 0),
            values(0, 0, 0),
            values(INF, INF, 3),
            values(-INF, 1, -link, 0, 0),
            values(-INF, 0, 1, -7 * link, 0));
    assertOptimal(bySimplexAlone(chain), chain, -21 * link * link);
  }

  @Test
  void aRowMissedWithinTheToleranceIsCleanedUp() {
    // Only the dear y can make up what x lacks.
    Problem dear =
        Problems.of(values(0, 1e6), values(0, 0), values(1 - 5e-8, INF), values(1, 1, 1, INF));
    assertOptimal(bySimplexAlone(dear), dear, 1e6 * (1 - dear.upper[0]));
  }

  @Test
  void aPublicModelWithSuchARowGetsItsOptimum() {
    PublicData.Known known = PublicData.named("lp-mixed", "delfland");
    Problem problem = known.problem();
    assertOptimal(Solves.solve(problem, Settings.defaults()), problem, known.objective());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e10, 1e15, 1e19})
  void farBoundsAreDroppedUnlessTheyBind(double box) {
    Problem wide =
        Problems.of(
            values(1, 1, 0),
            values(-box, -box, -box),
            values(box, box, box),
            values(0.1, 1, 1, 0, INF));
    assertOptimal(FarBounds.solveWithout(wide, TOLERANCE, run), wide, 0.1);
    Problem pulled =
        Problems.of(values(1, 1, -1), wide.lower, wide.upper, values(0.1, 1, 1, 0, INF));
    assertOptimal(FarBounds.solveWithout(pulled, TOLERANCE, run), pulled, 0.1 - box);
  }

  @Test
  void exactArithmeticTakesOverFromAFailure() {
    Problem fit = zigzagFit(12, 3);
    Outcome failure = Outcome.without(Termination.NUMERICAL_FAILURE);
    assertOptimal(new Review(fit, TOLERANCE, run).ofModel(failure), fit, 1);
  }

  @Test
  void exactArithmeticCorrectsAFalseClaim() {
    // The rows look parallel, and meet at (1e14, 1e14 + 1).
    Problem narrow =
        Problems.of(
            values(1, 0),
            values(-INF, -INF),
            values(INF, INF),
            values(1, -1, 1, 1),
            values(0, -1e14 - 1, 1e14, 0));
    Outcome claim = Outcome.infeasible(values(1, -1e-14));
    assertOptimal(new Review(narrow, TOLERANCE, run).ofModel(claim), narrow, 1e14);
  }

  @Test
  void whatIsFeasibleWithinTheToleranceStaysFeasible() {
    double[] third = values(0.33333333, 1e9);
    Problem thirds = Problems.of(values(3, 0), third, third, values(1, 3, 0, 1));
    Outcome failure = Outcome.without(Termination.NUMERICAL_FAILURE);
    assertOptimal(new Review(thirds, TOLERANCE, run).ofModel(failure), thirds, 0.99999999);
  }

  @Test
  void anOptimumBeyondTheLargestDoubleIsNotClaimed() {
    Problem vast = Problems.of(values(-1e308), values(0), values(5), values(-INF, 1, 4));
    for (int integers = 0; integers <= 1; integers++) {
      assertThat(Solves.solve(Problems.withIntegers(vast, integers), Settings.defaults()).failed())
          .isTrue();
    }
  }

  private Outcome bySimplexAlone(Problem problem) {
    return new SimplexLp(problem, TOLERANCE, run, Acceptance.ANY).fromScratch();
  }

  private static void assertOptimal(Outcome outcome, Problem problem, double optimum) {
    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    assertThat(outcome.objective(problem)).isCloseTo(optimum, withinPercentage(1e-5));
    assertThat(outcome.bound).isCloseTo(optimum, within(2e-7 * (1 + Math.abs(optimum))));
  }

  /**
   * The least largest distance of a polynomial from points that lie in turn one above and one below
   * a parabola. With two more points than the degree it is one, by Chebyshev's alternation theorem.
   */
  private static Problem zigzagFit(int degree, int spacing) {
    int columns = degree + 2;
    double[][] rows = new double[2 * columns][columns + 2];
    for (int i = 0; i < rows.length; i++) {
      int point = i / 2;
      double at = spacing * point;
      double height = at * at / 8 + (point % 2 == 0 ? 1 : -1);
      Arrays.setAll(rows[i], j -> Math.pow(at, j - 1));
      rows[i][columns] = i % 2 == 0 ? 1 : -1;
      rows[i][0] = i % 2 == 0 ? height : -INF;
      rows[i][columns + 1] = i % 2 == 0 ? INF : height;
    }
    double[] cost = new double[columns];
    cost[columns - 1] = 1;
    double[] lower = new double[columns];
    double[] upper = new double[columns];
    Arrays.fill(lower, -INF);
    Arrays.fill(upper, INF);
    return Problems.of(cost, lower, upper, rows);
  }
}
