package dev.midpath.presolve;

import dev.midpath.core.Implications;
import dev.midpath.core.WorkMeter;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The domain in which values are tried out, and the way from its findings into the problem.
 *
 * <p>It works on a copy of the rows. Its level 1 holds what is true of every solution, since level
 * 0 would not list its changes, and the levels above hold a trial.
 */
final class ProbingDomain {
  /** A trial fails only by so much beyond a row's margin, however small the tolerance. */
  private static final double ABSOLUTE_MARGIN = 1e-7;

  final Domain domain;
  final WorkMeter meter = new WorkMeter();

  /** The entries of the integer columns that it has narrowed, and of those that it can replace. */
  long entriesReduced;

  /** How many of the domain's changes are written into the problem. Those of a trial follow. */
  int written;

  private final WorkingLp lp;
  private final List<Aggregation> aggregations = new ArrayList<>();
  private final boolean[] aggregated;

  ProbingDomain(WorkingLp lp) {
    this.lp = lp;
    Remainder copy = new Remainder(lp, IntStream.range(0, lp.columns).toArray());
    var sides = new dev.midpath.propagate.Sides(copy.problem.withoutObjective());
    domain =
        Domain.exact(sides, i -> lp.margin(copy.originalRow[i]) + ABSOLUTE_MARGIN, null, meter);
    domain.descend();
    aggregated = new boolean[lp.columns];
  }

  boolean isAggregated(int column) {
    return aggregated[column];
  }

  /** Notes a substitution, which must wait because the domain has its own matrix. */
  void plan(Aggregation aggregation) {
    aggregated[aggregation.gone()] = true;
    aggregations.add(aggregation);
    entriesReduced += 1 + lp.matrix.columnLength[aggregation.gone()];
  }

  /** Makes the planned substitutions, in the name of a rule. The domain is of no use afterwards. */
  void aggregate(Rule rule) {
    for (Aggregation aggregation : aggregations) {
      if (!lp.suspectsNoOptimum) {
        aggregation.apply(lp);
        if (lp.audit != null) {
          lp.audit.review(rule, false, aggregation.binary());
        }
      }
    }
  }

  /** Sets the limit of a slot for every solution. {@link #settle} must follow. */
  void restrict(int slot, double limit) {
    double inside = Math.max(limit, -domain.limit(slot ^ 1));
    boolean isUpper = (slot & 1) == 1;
    domain.tighten(slot >> 1, isUpper, isUpper ? inside : -inside, Cause.DECISION);
  }

  /** Propagates level 1, and writes its new bounds into the problem; false if it has failed. */
  boolean settle() {
    if (!domain.propagate()) {
      lp.conflict(true);
      return false;
    }
    for (; written < domain.changes(); written++) {
      int j = Implications.columnOf(domain.changedSlot(written));
      lp.tightenBounds(j, domain.lower[j], domain.upper[j]);
      entriesReduced += lp.integer[j] ? 1 + lp.matrix.columnLength[j] : 0;
    }
    return true;
  }
}
