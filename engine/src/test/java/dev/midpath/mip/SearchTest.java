package dev.midpath.mip;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static dev.midpath.oracle.Solves.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Search;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

class SearchTest {
  private static final Settings EXACT = Solves.settings("gap=0 search=borchers-mitchell");

  @Provide
  Arbitrary<Settings> searches() {
    return Arbitraries.of(Search.BORCHERS_MITCHELL, Search.DKW, Search.ZABINYAKO, Search.RAY)
        .map(search -> EXACT.with(OptionTable.SEARCH, search));
  }

  @Property(tries = 8000, seed = "1")
  void agreesWithBruteForce(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int integers,
      @ForAll @IntRange(max = 2) int continuous,
      @ForAll @IntRange(max = 5) int rows,
      @ForAll boolean early,
      @ForAll(supplier = NodeMethods.class) LpMethod nodeLp,
      @ForAll("searches") Settings search) {
    Problem problem = Problems.random(new Random(seed), integers, continuous, rows);
    double optimum = BruteForce.optimum(problem);
    assertSolves(
        problem,
        search.with(OptionTable.EARLY_BRANCHING, early).with(OptionTable.NODE_LP, nodeLp),
        optimum,
        1e-6);
    Statistics.collect(BruteForce.termination(optimum));
    Statistics.coverage(
        coverage -> {
          coverage.check(Termination.OPTIMAL).count(count -> count > 500);
          coverage.check(Termination.INFEASIBLE).count(count -> count > 50);
          coverage.check(Termination.UNBOUNDED).count(count -> count > 10);
        });
  }

  @Property(tries = 20, seed = "2")
  void findsTheOptimumWithoutRoomForWarmStarts(
      @ForAll long seed, @ForAll(supplier = NodeMethods.class) LpMethod nodeLp) {
    Problem problem = Problems.knapsacks(new Random(seed), 12, 3);
    Settings noRoom =
        EXACT.with(OptionTable.WARM_START_MEMORY, 0L).with(OptionTable.NODE_LP, nodeLp);
    assertSolves(problem, noRoom, BruteForce.optimum(problem), 1e-6);
  }

  @Property(tries = 200, seed = "3")
  void limitsLeaveTheOptimumBetweenBoundAndIncumbent(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int nodes,
      @ForAll boolean wideGap,
      @ForAll("searches") Settings search) {
    Problem problem = Problems.knapsacks(new Random(seed), 12, 3);
    double optimum = BruteForce.optimum(problem);
    Settings settings =
        wideGap
            ? search.with(OptionTable.GAP, 0.1)
            : search.with(OptionTable.NODE_LIMIT, (long) nodes);
    Outcome outcome = Solves.solve(problem, settings);
    assertThat(outcome.bound).isFinite().isLessThanOrEqualTo(optimum + 1e-9);
    if (outcome.x != null) {
      assertThat(problem.objective(outcome.x)).isGreaterThanOrEqualTo(optimum - 1e-9);
    }
    if (outcome.termination != Termination.NODE_LIMIT) {
      double objective = problem.objective(outcome.x);
      assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
      assertThat((objective - outcome.bound) / -objective).isLessThan(wideGap ? 0.1001 : 1e-6);
    }
  }

  @Property
  void aCutoffKeepsSolutionsThatMeetItAndNoOthers(@ForAll("searches") Settings search) {
    Problem problem = Problems.knapsacks(new Random(4), 12, 3);
    double optimum = BruteForce.optimum(problem);
    assertSolves(problem, search.with(OptionTable.CUTOFF, optimum), optimum, 1e-6);
    assertSolves(problem, search.with(OptionTable.CUTOFF, optimum - 0.1), INF, 1e-6);
  }

  @Property
  void aNearlyZeroBinaryDoesNotOpenABigGate(@ForAll("searches") Settings search) {
    Problem gate =
        Problems.of(values(100, 1), values(0, 5), values(1, INF), values(-INF, -1e8, 1, 0));
    assertSolves(Problems.withIntegers(gate, 1), search, 105, 1e-6);
  }

  @Property
  void aTimeLimitOfZeroClaimsNothing(@ForAll("searches") Settings search) {
    Outcome outcome =
        Solves.solve(
            Problems.knapsacks(new Random(5), 12, 3), search.with(OptionTable.TIME_LIMIT, 0.0));
    assertThat(outcome.termination).isEqualTo(Termination.TIME_LIMIT);
    assertThat(outcome.x).isNull();
    assertThat(outcome.bound).isEqualTo(-INF);
  }
}
