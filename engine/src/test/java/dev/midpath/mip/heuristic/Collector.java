package dev.midpath.mip.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Gates;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.Solution;
import dev.midpath.mip.search.Solutions;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks what a heuristic hands in, and keeps the best. */
final class Collector implements Solutions {
  final Problem problem;
  double @Nullable [] best;

  Collector(Problem problem) {
    this.problem = problem;
  }

  /** A workbench at the root, which has been propagated, with a collector of its own. */
  static Workbench benchFor(Problem problem) {
    Run run = Solves.run(Settings.defaults());
    Domain domain = new Domain(new Sides(problem), Gates.NONE, 1e-6, null, run.meter());
    assertThat(domain.propagate()).isTrue();
    Relaxation lp = new Relaxation(problem, problem.integerColumns(), 1e-6, run);
    return new Workbench(problem, domain, lp, new Collector(problem), run, 1);
  }

  @Override
  public boolean offer(double[] x, String source) {
    double[] whole =
        IntStream.range(0, x.length)
            .mapToDouble(j -> problem.integer[j] ? Math.rint(x[j]) : x[j])
            .toArray();
    boolean better =
        new FeasibilityCheck(problem, 1e-6).holds(whole) && problem.objective(whole) < cutoff();
    best = better ? whole : best;
    return better;
  }

  @Override
  public boolean offer(Solution solution) {
    return offer(solution.x(), solution.source());
  }

  @Override
  public double objective() {
    return best == null ? Problems.INF : problem.objective(best);
  }

  @Override
  public double goodEnough() {
    return cutoff();
  }

  @Override
  public double cutoff() {
    return objective() - 1e-4;
  }

  @Override
  public double @Nullable [] guide() {
    return best;
  }
}
