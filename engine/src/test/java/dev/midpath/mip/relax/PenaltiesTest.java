package dev.midpath.mip.relax;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Problem;
import dev.midpath.mip.relax.Relaxation.EarlyStop;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.jspecify.annotations.Nullable;

class PenaltiesTest {
  /** Items of value 10, 6 and 2 a unit weigh 2 each, and 3 fits: the second is half taken. */
  @Example
  void aKnapsackHasTheSlopesOfItsNeighbouringItems() {
    Problem knapsack =
        Problems.of(
            values(-10, -6, -2), values(0, 0, 0), values(1, 1, 1), values(-INF, 2, 2, 2, 3));
    Penalties penalties = atOptimum(Problems.withIntegers(knapsack, 3));
    assertThat(penalties.base()).isCloseTo(-13, within(1e-9));
    assertPenalties(penalties, 1, 0.5 * (6 - 2), 0.5 * (10 - 6));
    assertPenalties(penalties, 0, 10 - 6, 0);
    assertPenalties(penalties, 2, 0, 6 - 2);
  }

  @Property(tries = 1500, seed = "1")
  void noPenaltyExceedsTheRiseOfItsChild(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int integers,
      @ForAll @IntRange(max = 2) int continuous,
      @ForAll @IntRange(min = 1, max = 4) int rows) {
    Problem problem = Problems.random(new Random(seed), integers, continuous, rows);
    Penalties penalties = atOptimum(problem);
    for (int j = 0; penalties != null && j < integers; j++) {
      for (double split = problem.lower[j]; split < problem.upper[j]; split++) {
        penalties.measure(j, split);
        compare(penalties.base(), penalties.down(), child(problem, j, problem.lower[j], split));
        compare(penalties.base(), penalties.up(), child(problem, j, split + 1, problem.upper[j]));
      }
    }
    Statistics.coverage(
        coverage -> {
          coverage.check("exact").count(count -> count > 200);
          coverage.check("empty").count(count -> count > 50);
        });
  }

  private static void compare(double base, double penalty, double optimum) {
    assertThat(base + penalty).isLessThanOrEqualTo(optimum + 1e-9);
    boolean exact = penalty > 1e-6 && base + penalty > optimum - 1e-6;
    Statistics.collect(penalty == INF ? "empty" : exact ? "exact" : "weaker");
  }

  private static double child(Problem problem, int column, double from, double to) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    lower[column] = from;
    upper[column] = to;
    return BruteForce.optimum(problem.withBounds(lower, upper).relaxed());
  }

  private static void assertPenalties(Penalties penalties, int column, double down, double up) {
    penalties.measure(column, 0);
    assertThat(penalties.down()).isCloseTo(down, within(1e-9));
    assertThat(penalties.up()).isCloseTo(up, within(1e-9));
  }

  private static @Nullable Penalties atOptimum(Problem problem) {
    Relaxation lp =
        new Relaxation(problem, problem.integerColumns(), 1e-6, Solves.run(Settings.defaults()));
    Penalties penalties = new Penalties(lp);
    return lp.solve(problem.lower, problem.upper, INF, EarlyStop.NEVER) == Verdict.SOLVED
            && penalties.prepare(problem.lower, problem.upper)
        ? penalties
        : null;
  }
}
