package dev.midpath.ipm;

/**
 * Decides, from the last step, whether an integer column is heading for a fractional value.
 *
 * <p>For a column that ends strictly between its bounds, the distances to both bounds settle while
 * both bound duals shrink toward zero (El-Bakry, Tapia and Zhang). Borchers and Mitchell test the
 * four ratios of new to old value for a binary. Measuring the distances to the two neighbouring
 * integers instead of the bounds is the same test there, and serves general integers too. A wrong
 * guess costs nodes, never correctness.
 */
record FractionalIndicator(
    StandardForm form, Barriers barriers, Iterate point, PredictorCorrector step) {
  private static final double SETTLED_WITHIN = 0.1;

  /** Duals get the looser test because they converge later than the primal distances. */
  private static final double SHRINKING_BELOW = 0.6;

  boolean looksFractional(int column) {
    double after = form.clamp(column, point.x[column]) * form.columnUnit[column];
    double before = after - step.primalStep * step.direction.x[column] * form.columnUnit[column];
    double below = Math.floor(after);
    return settled(before - below, after - below)
        && settled(below + 1 - before, below + 1 - after)
        && shrinking(barriers.ofLower[column])
        && shrinking(barriers.ofUpper[column]);
  }

  private static boolean settled(double before, double after) {
    return Math.abs(after - before) < SETTLED_WITHIN * before;
  }

  private boolean shrinking(int barrier) {
    if (barrier == Barriers.NONE) {
      return true;
    }
    double after = point.dual[barrier];
    return after < SHRINKING_BELOW * (after - step.dualStep * step.direction.dual[barrier]);
  }
}
