package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import org.jspecify.annotations.Nullable;

/** What tells one kind of {@link Neighbourhood} from another. */
public abstract class NeighbourhoodRule {
  final Workbench bench;

  /** For the log. */
  final String name;

  private boolean sparesCosts;

  NeighbourhoodRule(Workbench bench, String name) {
    this.bench = bench;
    this.name = name;
  }

  /** The values at which to fix, given the LP's; null if there are none yet. */
  double @Nullable [] centre(double[] x) {
    return bench.solutions.guide();
  }

  /**
   * Adds the columns that may be fixed to an empty heap, with low keys for those to go first.
   *
   * @param share about how much of the problem to leave open
   * @return how many of them to leave open
   */
  abstract double rank(double[] x, double[] centre, double share, MinHeap heap);

  Outcome search(Problem part, double[] centre, SubSolver solver, double budget) {
    return solver.solve(part, bench.solutions.cutoff(), budget);
  }

  /**
   * Makes the rule fix only columns without a cost. Where those are the decisions, the others only
   * price them, and to fix one would forbid every trade that raises it.
   */
  public final NeighbourhoodRule sparingCosts() {
    sparesCosts = true;
    return this;
  }

  /** Whether a column is open at the root, and one for this rule to fix. */
  final boolean mayFix(int column) {
    return bench.domain.rootBound(column, false) < bench.domain.rootBound(column, true)
        && !(sparesCosts && bench.problem.cost[column] != 0);
  }
}
