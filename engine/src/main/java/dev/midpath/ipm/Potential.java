package dev.midpath.ipm;

/**
 * The line search on the potential q ln(gap) − Σ ln(value).
 *
 * <p>It has one minimum along a line, as long as the gap outlasts the values (Todd and Burrell).
 * Newton's method finds the zero of its slope, and bisection keeps that inside a bracket.
 */
final class Potential {
  /** The step stops this share of the way to the boundary, for the sake of the next one. */
  private static final double MOST_SHARE = 0.95;

  private static final double ACCURACY = 1e-3;
  private static final int MOST_TRIALS = 60;

  private final Orthant orthant;
  private final double[] value;
  private final double[] change;
  private int size;

  Potential(Orthant orthant) {
    this.orthant = orthant;
    value = new double[orthant.capacity()];
    change = new double[value.length];
  }

  /**
   * Takes the line from the iterate along a direction that removes this share of the residuals. A
   * variable may be zero if it rises.
   */
  void aim(Iterate direction, double removed) {
    size = orthant.size();
    orthant.values(value);
    orthant.changes(direction, removed, change);
  }

  /** The step at which the first variable would reach zero. */
  double boundary() {
    double step = Double.POSITIVE_INFINITY;
    for (int k = 0; k < size; k++) {
      if (change[k] < 0 && value[k] + step * change[k] < 0) {
        step = value[k] / -change[k];
      }
    }
    return step;
  }

  /** The change of one variable for a unit step, as a share of its value. */
  double rate(int variable) {
    return change[variable] / value[variable];
  }

  /**
   * The best step up to a finite limit.
   *
   * @param gapRate the change of the gap for a unit step, as a share of the gap
   */
  double minimise(double weight, double gapRate, double limit) {
    double low = 0;
    double high = Math.min(limit, MOST_SHARE * boundary());
    double step = high;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double rate = gapRate / (1 + step * gapRate);
      double slope = weight * rate;
      double curvature = -weight * rate * rate;
      for (int k = 0; k < size; k++) {
        rate = change[k] / (value[k] + step * change[k]);
        slope -= rate;
        curvature += rate * rate;
      }
      low = slope <= 0 ? step : low;
      high = slope <= 0 ? high : step;
      double next = step - slope / curvature;
      next = curvature > 0 && next > low && next < high ? next : (low + high) / 2;
      if (Math.abs(next - step) <= ACCURACY * step) {
        return next;
      }
      step = next;
    }
    return step;
  }
}
