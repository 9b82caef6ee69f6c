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
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Holds the reformulation and the gates against solving every case of the conditions apart. */
class ConditionsTest {
  /** With a value and a bound of one for each column, that is a heaviest independent set. */
  @Property(tries = 100, seed = "9")
  void setsThatOverlapShareOneBinaryForEachColumn(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = 8;
    double[] cost = random.ints(columns, -20, 0).asDoubleStream().toArray();
    double[] ones = random.ints(columns, 1, 2).asDoubleStream().toArray();
    List<OrderedSet> sets = new ArrayList<>();
    double[][] rows = new double[12][columns + 2];
    for (double[] row : rows) {
      List<Integer> members =
          random.ints(0, columns).distinct().limit(random.nextInt(2, 4)).boxed().toList();
      sets.add(new OrderedSet(1, members));
      members.forEach(j -> row[j + 1] = 1);
      row[columns + 1] = 1;
    }
    Problem box = Problems.of(cost, new double[columns], ones);
    Conditions conditions = new Conditions(List.of(), sets, List.of());

    assertThat(
            new Reformulation(box, conditions, false, true, false, Solves.run(Settings.defaults()))
                .problem.columns())
        .isLessThanOrEqualTo(2 * columns);
    Outcome outcome =
        Pipeline.solve(box, conditions, null, Solves.settings("gap=0"), new Effort(), Log.SILENT);
    Problem packing =
        Problems.withIntegers(Problems.of(cost, new double[columns], ones, rows), columns);
    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    assertThat(outcome.objective(box)).isCloseTo(BruteForce.optimum(packing), within(1e-6));
  }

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
