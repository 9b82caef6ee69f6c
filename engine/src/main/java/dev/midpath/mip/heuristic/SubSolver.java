package dev.midpath.mip.heuristic;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;

/** Solves a smaller problem by the whole machinery, presolve included. Threads may share it. */
public interface SubSolver {
  /** Looks for a solution below the cutoff, and adds the work that it took to the run's effort. */
  Outcome solve(Problem problem, double cutoff, double workLimit, Run run);
}
