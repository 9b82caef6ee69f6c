package dev.midpath.mip;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.heuristic.SubSolver;

/** A {@link SubSolver} whose search begins with what its parent has learnt. */
public interface Subproblems {
  Outcome solve(Problem problem, Legacy legacy, double cutoff, double workLimit, Run run);
}
