package dev.midpath.ipm;

/**
 * Notices that iterating is no longer getting anywhere.
 *
 * <p>Progress is a new low, by a clear margin, in the primal residual, the dual residual or the
 * complementarity, as long as that measure is still above rounding level.
 */
final class StallWatch {
  private static final int PATIENCE = 15;
  private static final double CLEAR_MARGIN = 0.9;
  private static final double RESIDUAL_ROUNDING = 1e-14;
  private static final double COMPLEMENTARITY_ROUNDING = 1e-22;

  private double primalLow;
  private double dualLow;
  private double complementarityLow;
  private int sinceProgress;

  void reset() {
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
