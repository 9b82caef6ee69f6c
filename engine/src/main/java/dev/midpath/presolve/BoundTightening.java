package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Writes into the columns the bounds that a row implies, rounded inward for integers.
 *
 * <p>Continuous columns are left alone until {@link #includeContinuous}, because the dual arguments
 * feed on their missing bounds, and then take only bounds that gain much.
 */
final class BoundTightening implements Rule {
  /** Rows can push each other's bounds along in endless small steps. */
  private static final int MOST_STEPS = 40;

  /** A continuous column's step counts as so many, since it never ends in a fixing. */
  private static final byte CONTINUOUS_STEP = 8;

  /** Larger bounds help no search and cost the activities their digits. */
  private static final double LARGEST_BOUND = 1e8;

  private static final double LEAST_GAIN = 0.05;
  private static final double NARROWEST_RANGE = 1e-3;

  private final WorkingLp lp;
  private final byte[] steps;
  private boolean continuous;

  BoundTightening(WorkingLp lp) {
    this.lp = lp;
    steps = new byte[lp.columns];
  }

  /** Whether a continuous column gains enough by trading one of its bounds for a new one. */
  static boolean isWorthwhile(double bound, double opposite, double newBound, int outward) {
    double range = outward * (newBound - opposite);
    double gain = outward * (bound - newBound);
    double scale = Double.isFinite(range) ? range : Math.max(1, Math.abs(newBound));
    return Math.abs(newBound) <= LARGEST_BOUND
        && range >= NARROWEST_RANGE
        && gain > LEAST_GAIN * scale;
  }

  /** Returns whether they were left alone until now. */
  boolean includeContinuous() {
    boolean news = !continuous;
    continuous = true;
    return news;
  }

  @Override
  public void apply(int i) {
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInRow[i]; e >= 0 && !lp.conflicted; e = matrix.nextInRow[e]) {
      int j = matrix.column[e];
      if (steps[j] >= MOST_STEPS) {
        continue;
      }
      long before = lp.changes;
      if (lp.integer[j]) {
        tightenInteger(i, e);
      } else if (continuous) {
        tightenContinuous(e, Basis.AT_LOWER);
        tightenContinuous(e, Basis.AT_UPPER);
      }
      if (lp.changes > before) {
        steps[j] += lp.integer[j] ? (byte) 1 : CONTINUOUS_STEP;
      }
    }
  }

  private void tightenInteger(int i, int e) {
    double reach = LARGEST_BOUND * Math.abs(lp.matrix.value[e]);
    double from = lp.rowLower[i] - lp.activities.without(e, Basis.AT_UPPER);
    double to = lp.rowUpper[i] - lp.activities.without(e, Basis.AT_LOWER);
    // The row stays, so a generous allowance loses nothing but a little strength.
    Integrality.confine(
        lp,
        e,
        Math.abs(from) <= reach ? from : Double.NEGATIVE_INFINITY,
        Math.abs(to) <= reach ? to : Double.POSITIVE_INFINITY,
        lp.margin(i));
  }

  private void tightenContinuous(int e, byte side) {
    int j = lp.matrix.column[e];
    double bound = ImpliedBounds.byRow(lp, e, side);
    double opposite = lp.bound(j, Sides.opposite(side));
    if (isWorthwhile(lp.bound(j, side), opposite, bound, Sides.outward(side))) {
      lp.moveBound(j, side, Math.abs(bound) < Integrality.NOISE ? 0 : bound);
    }
  }
}
