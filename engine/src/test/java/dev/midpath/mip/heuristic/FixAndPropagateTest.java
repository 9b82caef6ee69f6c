package dev.midpath.mip.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Extension;
import dev.midpath.core.Problem;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.ConflictAnalysis;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FixAndPropagateTest {
  /** On integers alone it is a complete search, so a wrong nogood or jump loses the optimum. */
  @Property(seed = "1", tries = 300)
  void underEverLowerCutoffsItReachesTheOptimumAndProvesIt(
      @ForAll long seed, @ForAll boolean learns) {
    Problem problem = Problems.tangled(new Random(seed), 10, 0, 7);
    Workbench bench = Collector.benchFor(problem);
    FixAndPropagate search = search(bench, learns);
    while (search.run(new double[problem.columns()], 1e9)) {
      bench.domain.setCutoff(bench.solutions.cutoff());
    }
    assertThat(bench.solutions.objective()).isEqualTo(BruteForce.optimum(problem));
    assertThat(bench.domain.level()).isZero();
    assertThat(bench.domain.hasFailed()).isTrue();
  }

  @Test
  void satisfiesClausesThatTakeThousandsOfFailures() {
    for (int seed = 0; seed < 5; seed++) {
      Problem problem = plantedClauses(new Random(seed), 150, 640);
      FixAndPropagate search = search(Collector.benchFor(problem), true);
      assertThat(search.run(new double[problem.columns()], 1e9)).as("seed %d", seed).isTrue();
    }
  }

  @Test
  void leavesTheContinuousColumnsToASubproblem() {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      Problem problem = Problems.tangled(new Random(seed), 30, 3, 12);
      found += search(Collector.benchFor(problem), true).run(new double[33], 1e7) ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(18);
  }

  @Test
  void restartsByLubysSequence() {
    assertThat(LongStream.rangeClosed(1, 15).map(FixAndPropagate::luby))
        .containsExactly(1L, 1L, 2L, 1L, 1L, 2L, 4L, 1L, 1L, 2L, 1L, 1L, 2L, 4L, 8L);
  }

  private static FixAndPropagate search(Workbench bench, boolean learns) {
    SubSolver solver = (part, cutoff, workLimit) -> Solves.solve(part, Settings.defaults());
    return new FixAndPropagate(
        bench, new ConflictAnalysis(bench.domain, learns), solver, () -> false);
  }

  /** Clauses of three literals that both a hidden point and its opposite meet, to give no hint. */
  private static Problem plantedClauses(Random random, int columns, int clauses) {
    Extension problem = new Extension(0);
    int[] hidden = random.ints(columns, 0, 2).toArray();
    for (int j = 0; j < columns; j++) {
      problem.addColumn(0, 1, true, 0);
    }
    for (int c = 0; c < clauses; c++) {
      int[] members = random.ints(0, columns).distinct().limit(3).toArray();
      int[] positive = {hidden[members[0]], 1 - hidden[members[1]], random.nextInt(2)};
      int row = problem.addRow(positive[0] + positive[1] + positive[2] - 2, Problems.INF);
      for (int k = 0; k < 3; k++) {
        problem.put(row, members[k], 2 * positive[k] - 1);
      }
    }
    return problem.toProblem();
  }
}
