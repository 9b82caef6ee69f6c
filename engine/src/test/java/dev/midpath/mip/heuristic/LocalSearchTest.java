package dev.midpath.mip.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Problem;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalSearchTest {
  @Test
  void goesOnFromASolutionAndMostlyReachesTheOptimum() {
    int optimal = 0;
    for (int seed = 0; seed < 30; seed++) {
      Problem problem = Problems.tangled(new Random(seed), 10, 0, 5);
      Workbench bench = Collector.benchFor(problem);
      new LocalSearch(bench, true).run(new double[problem.columns()], 2e6);
      optimal += bench.solutions.objective() == BruteForce.optimum(problem) ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(27);
  }

  @Property(seed = "1", tries = 50)
  void noSingleItemFitsIntoTheKnapsackThatItLeaves(@ForAll long seed) {
    Problem problem = Problems.knapsacks(new Random(seed), 30, 4);
    Workbench bench = Collector.benchFor(problem);
    assertThat(new LocalSearch(bench, false).run(new double[30], 1e6)).isTrue();

    FeasibilityCheck check = new FeasibilityCheck(problem, 1e-6);
    for (int j = 0; j < 30; j++) {
      double[] more = bench.solutions.guide().clone();
      more[j]++;
      assertThat(check.holds(more)).isFalse();
    }
  }
}
