package dev.midpath.mip.search;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** A heuristic with its place in the node loop, its condition for running, and its budget. */
public record ScheduledHeuristic(
    Timing timing, Heuristic heuristic, BooleanSupplier isDue, DoubleSupplier budget) {

  /** The places at which a heuristic can run, in the order in which a node passes them. */
  public enum Timing {
    BEFORE_LP,
    /** Also at the iterates at which the interior point pauses. It must leave the LP alone. */
    AT_EVERY_POINT,
    /** At each fractional optimum that the constraints accept. It must leave the LP alone. */
    BEFORE_CUTS,
    /** As {@link #BEFORE_CUTS}, but it may use the LP, which is solved again afterwards. */
    BEFORE_CUTS_WITH_LP,
    /** Once nothing is left to separate. The LP is solved again afterwards. */
    BEFORE_BRANCHING,
    AFTER_BRANCHING,
    /** On the first worker and under the root's bounds, while the others search on. */
    BETWEEN_NODES
  }

  boolean isDueAt(Timing now) {
    return timing == now && isDue.getAsBoolean();
  }

  boolean run(double[] x) {
    return heuristic.run(x, budget.getAsDouble());
  }
}
