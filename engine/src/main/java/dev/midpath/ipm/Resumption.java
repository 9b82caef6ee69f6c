package dev.midpath.ipm;

/**
 * Makes a starting point from an unconverged iterate of a problem that has gained rows or columns.
 *
 * <p>x and y stay as they are given, with a new row's dual at zero and a new column at zero. Each
 * barrier's slack and dual follow from them, and are lifted where their product is small. Both
 * duals of a boxed column rise together, so its dual equation still holds.
 *
 * <p>A slack that is lifted above its column's distance from the bound is one more residual: x may
 * rest on the bound, or beyond it, and yet be interior, and Ax = b is undisturbed. A step of length
 * α removes that share of every lift.
 */
record Resumption(StandardForm form, Barriers barriers, Iterate point) {
  /** No product starts below this share of the mean. */
  private static final double LEAST_SHARE = 0.5;

  /**
   * The mean rises by this multiple of the violations of the new rows and columns. A step can
   * absorb only what is small beside the products, and with no such rise the iterates jam.
   */
  private static final double CAUTION = 2;

  /** In scaled units. From any nearer the boundary, the first steps are blocked. */
  private static final double LEAST_MU = 1e-6;

  /** Takes values, duals and the last gap in the problem's units. NaN stands for a new column. */
  void place(double[] x, double[] y, double gap) {
    new Restart(form, barriers, point).adopt(x, y);
    int count = Math.max(1, barriers.count);
    double products = 0;
    double disturbance = 0;
    for (int p = 0; p < barriers.count; p++) {
      disturbance += Math.max(0, -point.slack[p]) + Math.max(0, -point.dual[p]);
      point.slack[p] = Math.abs(point.slack[p]);
      point.dual[p] = Math.abs(point.dual[p]);
      products += point.slack[p] * point.dual[p];
    }
    double mean = (Math.max(products, gap / form.objectiveUnit) + CAUTION * disturbance) / count;
    double least = Math.max(LEAST_MU, LEAST_SHARE * mean);
    for (int j = 0; j < form.columns; j++) {
      lift(barriers.ofLower[j], barriers.ofUpper[j], least);
    }
  }

  private void lift(int lower, int upper, double product) {
    double rise = Math.max(liftSlack(lower, product), liftSlack(upper, product));
    if (lower != Barriers.NONE) {
      point.dual[lower] += rise;
    }
    if (upper != Barriers.NONE) {
      point.dual[upper] += rise;
    }
  }

  /** Lifts a slack that is small beside its dual, and returns what the dual must still rise by. */
  private double liftSlack(int p, double product) {
    if (p == Barriers.NONE || point.slack[p] * point.dual[p] >= product) {
      return 0;
    }
    double balanced = Math.sqrt(product);
    point.slack[p] = Math.max(point.slack[p], Math.min(balanced, product / point.dual[p]));
    return Math.max(0, product / point.slack[p] - point.dual[p]);
  }
}
