package dev.midpath.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Conditions;
import dev.midpath.core.Conditions.Indicator;
import dev.midpath.core.Conditions.OrderedSet;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Search;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Holds the reformulation and the gates against solving every case of the conditions apart. */
class ConditionsTest {
  @Property(tries = 1500, seed = "1")
  void agreesWithEnumeratingTheCases(@ForAll long seed, @ForAll Search search) {
    Random random = new Random(seed);
    Problem drawn = Problems.random(random, 1, 3, 3);
    drawn.lower[0] = 0;
    drawn.upper[0] = 1;
    int semi = random.nextInt(1, 4);
    OrderedSet set =
        new OrderedSet(
            random.nextInt(1, 3), random.nextBoolean() ? List.of(1, 2, 3) : List.of(3, 1));
    Indicator indicator = new Indicator(random.nextInt(3), 0, random.nextBoolean());
    double optimum = Problems.INF;
    for (int first = 0; first <= Math.max(0, set.members().size() - set.type()); first++) {
      for (int choice = 0; choice < 4; choice++) {
        optimum =
            Math.min(
                optimum,
                optimumOfCase(drawn, semi, choice >= 2, set, first, indicator, choice % 2));
      }
    }
    Conditions conditions = new Conditions(List.of(semi), List.of(set), List.of(indicator));
    Settings settings = Solves.settings("gap=0").with(OptionTable.SEARCH, search);
    Outcome outcome = Pipeline.solve(drawn, conditions, null, settings, new Effort(), Log.SILENT);
    assertThat(outcome.termination).isEqualTo(BruteForce.termination(optimum));
    if (Double.isFinite(optimum)) {
      assertThat(drawn.objective(outcome.x)).isCloseTo(optimum, within(1e-4));
    }
    Statistics.collect(outcome.termination);
    Statistics.coverage(
        coverage -> {
          coverage.check(Termination.OPTIMAL).count(count -> count > 300);
          coverage.check(Termination.UNBOUNDED).count(count -> count > 10);
        });
  }

  private static double optimumOfCase(
      Problem problem,
      int semi,
      boolean off,
      OrderedSet set,
      int first,
      Indicator indicator,
      int binary) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    lower[0] = binary;
    upper[0] = binary;
    lower[semi] = off ? 0 : lower[semi];
    upper[semi] = off ? 0 : upper[semi];
    for (int k = 0; k < set.members().size(); k++) {
      int j = set.members().get(k);
      if (k < first || k >= first + set.type()) {
        lower[j] = Math.max(0, lower[j]);
        upper[j] = Math.min(0, upper[j]);
      }
    }
    double[] rowLower = problem.rowLower.clone();
    double[] rowUpper = problem.rowUpper.clone();
    if (indicator.whenOne() != (binary == 1)) {
      rowLower[indicator.row()] = -Problems.INF;
      rowUpper[indicator.row()] = Problems.INF;
    }
    return BruteForce.optimum(
        new Problem(
            problem.matrix, problem.cost, 0, lower, upper, rowLower, rowUpper, problem.integer));
  }
}
