package dev.midpath.mip;

import dev.midpath.lp.Penalties;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;

/**
 * Looks at the {@link Penalties} of a node's fractional columns before one is chosen to branch on.
 * A penalty costs one row of the tableau, far less than a trial by strong branching.
 */
final class PenaltyScreen {
  /**
   * Fixing may take this share of the search's work, and a node's worth for each side ruled out.
   */
  private static final double FIXING_SHARE = 0.05;

  private final Penalties penalties;
  private final Domain domain;
  private long sidesRuledOut;

  PenaltyScreen(Penalties penalties, Domain domain) {
    this.penalties = penalties;
    this.domain = domain;
  }

  double work() {
    return penalties.work();
  }

  /** Gives the columns that were never tried their penalties as a first observation. */
  void startPseudocosts(int[] columns, int count, double[] x, Pseudocosts pseudocosts) {
    boolean prepared = false;
    for (int k = 0; k < count; k++) {
      int j = columns[k];
      if (pseudocosts.observations(j) > 0) {
        continue;
      }
      if (!prepared && !penalties.prepare(domain.lower, domain.upper)) {
        return;
      }
      prepared = true;
      double split = Math.floor(x[j]);
      penalties.measure(j, split);
      pseudocosts.record(j, false, x[j] - split, penalties.down());
      pseudocosts.record(j, true, split + 1 - x[j], penalties.up());
    }
  }

  boolean isFixingDue(double searchWork, double nodeWork) {
    return work() < FIXING_SHARE * searchWork + sidesRuledOut * nodeWork;
  }

  /** Rules out each side whose penalty reaches the cutoff; true if there was one. */
  boolean fix(int[] columns, int count, double[] x, double cutoff) {
    if (!Double.isFinite(cutoff) || !penalties.prepare(domain.lower, domain.upper)) {
      return false;
    }
    long before = sidesRuledOut;
    for (int k = 0; k < count && !domain.hasFailed(); k++) {
      int j = columns[k];
      double split = Math.floor(x[j]);
      penalties.measure(j, split);
      if (penalties.base() + penalties.down() >= cutoff) {
        domain.tighten(j, false, split + 1, Cause.PENALTY);
        sidesRuledOut++;
      }
      if (penalties.base() + penalties.up() >= cutoff) {
        domain.tighten(j, true, split, Cause.PENALTY);
        sidesRuledOut++;
      }
    }
    return sidesRuledOut > before;
  }
}
