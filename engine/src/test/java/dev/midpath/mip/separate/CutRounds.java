package dev.midpath.mip.separate;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.relax.Verdict;
import dev.midpath.oracle.Problems;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A relaxation with its cuts, driven by hand. */
final class CutRounds {
  final Relaxation lp;
  final Domain domain;

  private final CutGenerator generator;

  CutRounds(Problem problem, Implications implications, @Nullable DebugSolution debug, Run run) {
    Sides sides = new Sides(problem);
    lp = new Relaxation(problem, problem.integerColumns(), 1e-6, run);
    domain = new Domain(new Sides(problem.boundsOnly()), Gates.NONE, 1e-6, null, run.meter());
    solve();
    generator = new CutGenerator(lp, sides, implications, debug, run);
  }

  CutRounds(Problem problem) {
    this(problem, Implications.NONE, null, Structures.RUN);
  }

  boolean solve() {
    return lp.solve(domain.lower, domain.upper, Problems.INF, Relaxation.EarlyStop.NEVER)
            == Verdict.SOLVED
        && lp.simplex() != null;
  }

  /** Solves under the domain's bounds and separates; false if that gave no cut. */
  boolean round() {
    return solve() && generator.round(domain, 1, 0) > 0;
  }

  /** The slots of all the cuts found, chosen or not. */
  int[] found() {
    return IntStream.range(0, lp.pool().slots()).filter(lp.pool()::isAlive).toArray();
  }
}
