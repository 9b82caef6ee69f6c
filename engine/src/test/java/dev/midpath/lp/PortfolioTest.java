package dev.midpath.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.option.SimplexMethod;
import dev.midpath.oracle.Certificates;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.solve.Pipeline;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PortfolioTest {
  @Property(tries = 300, seed = "1")
  void haltingTheSimplexMethodChangesNoBit(
      @ForAll long seed, @ForAll SimplexMethod method, @ForAll @IntRange(min = 1) int step) {
    Problem problem = Problems.random(new Random(seed), 0, 40, 25);
    assertHaltsAreUnseen(
        problem,
        Settings.defaults().with(OptionTable.SIMPLEX_METHOD, method),
        run -> new SimplexAlgorithm(problem, 1e-7, run, Acceptance.ANY),
        1 + step % 5000);
  }

  @Property(tries = 100, seed = "2")
  void haltingTheInteriorPointChangesNoBit(@ForAll long seed) {
    Problem problem = Problems.covering(new Random(seed), 30, 0).relaxed();
    assertHaltsAreUnseen(
        problem,
        Solves.settings("crossover=off"),
        run ->
            new InteriorAlgorithm(
                problem, 1e-7, run, Acceptance.ANY, () -> InteriorRoute.cheapest(problem, run)),
        1);
  }

  /** Without crossover, an answer has a basis only if the simplex method gave it. */
  @Example
  void eitherMethodMayWinAndThreadsChangeNoBit() {
    Set<Boolean> wonBySimplex = new HashSet<>();
    for (int rows : new int[] {20, 150, 400, 900}) {
      Problem problem = Problems.covering(new Random(rows), rows, 0).relaxed();
      Effort alone = new Effort();
      Outcome first = solveConcurrently(problem, 1, alone);
      Certificates.assertProves(problem, first);
      wonBySimplex.add(first.lp.basis != null);
      for (int threads : new int[] {2, 5}) {
        Effort shared = new Effort();
        Outcome other = solveConcurrently(problem, threads, shared);
        assertThat(other.lp.x).isEqualTo(first.lp.x);
        assertThat(other.lp.y).isEqualTo(first.lp.y);
        assertThat(shared.simplexIterations).isEqualTo(alone.simplexIterations);
        assertThat(shared.ipmIterations).isEqualTo(alone.ipmIterations);
      }
    }
    assertThat(wonBySimplex).containsExactlyInAnyOrder(true, false);
  }

  private static Outcome solveConcurrently(Problem problem, int threads, Effort effort) {
    Settings settings = Solves.settings("lp=concurrent crossover=off threads=" + threads);
    return Pipeline.solve(problem, settings, effort, Log.SILENT);
  }

  private static void assertHaltsAreUnseen(
      Problem problem, Settings settings, Function<Run, LpAlgorithm> algorithm, double step) {
    Outcome whole = ((LpAlgorithm.Ended) algorithm.apply(Solves.run(settings)).solve()).outcome();
    LpAlgorithm halting = algorithm.apply(Solves.run(settings));
    while (!halting.advance(step)) {
      assertThat(halting.forecast()).isPositive().isFinite();
    }
    Outcome inSteps = ((LpAlgorithm.Ended) halting.conclude()).outcome();
    Certificates.assertProves(problem, inSteps);
    assertThat(inSteps.x).isEqualTo(whole.x);
    assertThat(inSteps.ray).isEqualTo(whole.ray);
  }
}
