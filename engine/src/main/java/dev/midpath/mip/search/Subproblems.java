package dev.midpath.mip.search;

import dev.midpath.core.Gates;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;

/** Solves a smaller problem by the whole machinery, presolve included, on the calling thread. */
public interface Subproblems {
  /**
   * Looks for a solution below the cutoff, and adds the work that it took to the run's meter.
   *
   * @param state what the search begins with
   */
  Outcome solve(
      Problem problem, Gates gates, RestartState state, double cutoff, double workLimit, Run run);

  /** Looks for any solution, whatever that takes. */
  Outcome anySolution(Problem problem, Gates gates, Run run);
}
