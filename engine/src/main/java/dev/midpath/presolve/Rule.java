package dev.midpath.presolve;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One kind of reduction, offered the rows or the columns of a {@link WorkingLp} one at a time.
 *
 * <p>A rule leaves an LP from whose every optimal primal-dual pair its {@link Undo} can build an
 * optimal pair of the LP before. Facts that a rule derives, such as implied bounds, are never kept
 * beyond its own sweep, so no later reduction can pull away what they rest on.
 *
 * <p>With integer columns no duals are restored. Instead every feasible point of what a rule leaves
 * must lead back to a feasible point of the same cost.
 */
interface Rule {
  /** Called before a sweep over all rows or columns, during which no other rule runs. */
  default void prepare() {}

  /** Asked after {@link #prepare}: the only rows or columns worth offering, or null for all. */
  default @Nullable BitSet candidates() {
    return null;
  }

  /** Whether the rule argues from the objective, and so keeps some optimum but not every one. */
  default boolean mayDiscardSolutions() {
    return false;
  }

  /** Reduces the LP at this row or column, which is still present, if the rule holds there. */
  void apply(int index);

  /** A dual reduction: one that always argues from the objective. */
  interface Dual extends Rule {
    @Override
    default boolean mayDiscardSolutions() {
      return true;
    }
  }
}
