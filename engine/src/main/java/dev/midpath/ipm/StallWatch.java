package dev.midpath.ipm;

/**
 * Notices that iterating is no longer getting anywhere.
 *
 * <p>Progress is a new low, by a clear margin, in the primal residual, the dual residual or the
 * complementarity, as long as that measure is still above rounding level. In a QP a new high of the
 * dual objective counts too, for a while. Its duals may have to grow by many orders of magnitude
 * before the primal residual gives way, and no simplex method could take over.
 */
final class StallWatch {
  private static final int PATIENCE = 15;
  private static final double CLEAR_MARGIN = 0.9;
  private static final double RESIDUAL_ROUNDING = 1e-14;
  private static final double COMPLEMENTARITY_ROUNDING = 1e-22;

  private static final double CLEAR_RISE = 0.02;
  private static final int MOST_RISES = 100;

  private final boolean countsRises;
  private int rises;
  private double dualHigh;
  private double primalLow;
  private double dualLow;
  private double complementarityLow;
  private int sinceProgress;

  StallWatch(boolean countsRises) {
    this.countsRises = countsRises;
  }

  void reset() {
    rises = 0;
    dualHigh = Double.NaN;
    primalLow = Double.POSITIVE_INFINITY;
    dualLow = Double.POSITIVE_INFINITY;
    complementarityLow = Double.POSITIVE_INFINITY;
    sinceProgress = 0;
  }

  void observe(Residuals residuals) {
    sinceProgress++;
    primalLow = newLow(primalLow, residuals.primalNorm, RESIDUAL_ROUNDING);
    dualLow = newLow(dualLow, residuals.dualNorm, RESIDUAL_ROUNDING);
    complementarityLow =
        newLow(complementarityLow, residuals.complementarity, COMPLEMENTARITY_ROUNDING);
    if (sinceProgress == 0) {
      dualHigh = residuals.dualObjective;
    } else if (countsRises
        && rises < MOST_RISES
        && residuals.dualObjective > dualHigh + CLEAR_RISE * Math.abs(dualHigh)) {
      dualHigh = residuals.dualObjective;
      rises++;
      sinceProgress = 0;
    }
    if (!Double.isFinite(residuals.primalNorm + residuals.dualNorm + residuals.complementarity)) {
      sinceProgress = PATIENCE;
    }
  }

  boolean stalled() {
    return sinceProgress >= PATIENCE;
  }

  private double newLow(double low, double value, double rounding) {
    if (value < CLEAR_MARGIN * low && low > rounding) {
      sinceProgress = 0;
      return value;
    }
    return low;
  }
}
