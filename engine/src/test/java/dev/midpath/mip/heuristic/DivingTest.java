package dev.midpath.mip.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.StoredStart;
import dev.midpath.oracle.Problems;
import dev.midpath.propagate.Domain;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DivingTest {
  /** Far less than a dive costs. */
  private static final double BUDGET = 2e4;

  @Property(tries = 10, seed = "1")
  void aPatientDiveGoesOnFromRunToRun(@ForAll long seed) {
    Workbench bench = Collector.benchFor(Problems.knapsacks(new Random(seed), 100, 30));
    Domain domain = bench.domain;
    bench.lp.solve(domain.lower, domain.upper, Problems.INF, Relaxation.EarlyStop.NEVER);
    double[] x = bench.lp.values().clone();
    StoredStart root = new StoredStart();
    root.save(bench.lp);
    Diving diving = new Diving(bench, () -> root.restore(bench.lp));

    int runs = 1;
    for (; runs < 2000 && !diving.run(x, BUDGET); runs++) {
      assertThat(domain.level()).isZero();
    }

    assertThat(runs).isGreaterThan(1);
    assertThat(bench.solutions.objective()).isNegative();
  }
}
