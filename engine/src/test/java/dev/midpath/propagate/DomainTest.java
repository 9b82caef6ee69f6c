package dev.midpath.propagate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Problem;
import dev.midpath.core.WorkMeter;
import dev.midpath.oracle.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Random dives, held against the list of all feasible points. */
class DomainTest {
  @Property(tries = 300, seed = "1")
  void neitherPropagationNorNogoodsLoseAFeasiblePoint(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problems.tangled(random, 10, 0, 7);
    double cutoff = random.nextInt(-20, 60);
    List<double[]> points = new ArrayList<>();
    enumerate(
        problem, new FeasibilityCheck(problem, 1e-9), new double[problem.columns()], 0, points);
    points.removeIf(x -> problem.objective(x) > cutoff);
    Domain domain = new Domain(new Sides(problem), Gates.NONE, 1e-6, null, new WorkMeter());
    ConflictAnalysis conflicts = new ConflictAnalysis(domain, true);
    domain.setCutoff(cutoff);
    for (int dive = 0; dive < 60 && domain.propagate(); dive++) {
      dive(domain, conflicts, new ArrayList<>(points), random);
      domain.backtrack(0);
      conflicts.applyRootBounds();
    }
    assertThat(domain.propagate() || points.isEmpty()).isTrue();
    Statistics.collect(domain.nogoods.uses > 0);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 30));
  }

  @Example
  void theWitnessAccusesADeductionAndNotADecision() {
    Problem problem = Problems.knapsacks(new Random(2), 4, 1);
    DebugSolution debug = new DebugSolution(new double[4]);
    Domain domain = new Domain(new Sides(problem), Gates.NONE, 1e-6, debug, new WorkMeter());
    domain.descend();
    domain.fix(0, 1);
    domain.tighten(1, false, 1, Cause.REDUCED_COST);
    assertThat(debug.culprit()).isNull();
    domain.backtrack(0);
    domain.tighten(1, false, 1, Cause.REDUCED_COST);
    assertThat(debug.culprit()).contains("reduced-cost fixing", "column 1");
  }

  private static void dive(
      Domain domain, ConflictAnalysis conflicts, List<double[]> inside, Random random) {
    for (int step = 0; step < 12; step++) {
      int j = random.nextInt(domain.lower.length);
      boolean isUpper = random.nextBoolean();
      if (domain.isFixed(j)) {
        continue;
      }
      double bound = isUpper ? domain.upper[j] - 1 : domain.lower[j] + 1;
      inside.removeIf(x -> isUpper ? x[j] > bound : x[j] < bound);
      domain.descend();
      domain.tighten(j, isUpper, bound, Cause.DECISION);
      if (!domain.propagate()) {
        assertThat(inside).isEmpty();
        conflicts.afterPropagation();
        return;
      }
      assertThat(inside)
          .allMatch(x -> IntStream.range(0, x.length).allMatch(k -> domain.clamp(k, x[k]) == x[k]));
    }
  }

  private static void enumerate(
      Problem problem, FeasibilityCheck check, double[] x, int column, List<double[]> points) {
    if (column == x.length) {
      if (check.holds(x)) {
        points.add(x.clone());
      }
      return;
    }
    for (x[column] = problem.lower[column]; x[column] <= problem.upper[column]; x[column]++) {
      enumerate(problem, check, x, column + 1, points);
    }
  }
}
