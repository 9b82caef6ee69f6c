package dev.midpath.mip.relax;

/**
 * The bound that the projective method restarts with, after a round has changed its LP.
 *
 * <p>On the dual side a bound is the objective of a point of the relaxation. New rows may cut off
 * the last such point, but not one to which the callbacks had no objection, and never an integer
 * solution. On the primal side it is the objective of duals, which new columns may void likewise.
 * The method only steers by it, so one that fails after all costs iterations and nothing else.
 */
final class StandingBound {
  private double last = Double.NaN;
  private double confirmed = Double.NaN;

  void reset() {
    last = Double.NaN;
    confirmed = Double.NaN;
  }

  /** Takes the bound of the values and duals that the callbacks are about to see, or NaN. */
  void show(double bound) {
    last = bound;
  }

  /** They have added nothing. */
  void confirm() {
    confirmed = last;
  }

  /** Rows and columns come in separate rounds, so without new columns there may be new rows. */
  double onDualSide(boolean hasNewColumns, double cutoff) {
    double known = hasNewColumns && !Double.isNaN(last) ? last : confirmed;
    return known < cutoff ? known : cutoff;
  }

  double onPrimalSide(boolean hasNewColumns) {
    double known = hasNewColumns || Double.isNaN(last) ? confirmed : last;
    return Double.isNaN(known) ? Double.NEGATIVE_INFINITY : known;
  }
}
