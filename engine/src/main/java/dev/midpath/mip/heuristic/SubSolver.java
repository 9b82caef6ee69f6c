package dev.midpath.mip.heuristic;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;

/** Solves a part of the problem that is being searched, by the whole machinery. */
public interface SubSolver {
  /** Looks for a solution below the cutoff, and counts the work. */
  Outcome solve(Problem problem, double cutoff, double workLimit);
}
