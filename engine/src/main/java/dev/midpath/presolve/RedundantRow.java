package dev.midpath.presolve;

/**
 * Drops the limits of a row that the column bounds already keep, and the row once none is left.
 *
 * <p>An equation keeps both its limits or neither: with one of them redundant it is forcing.
 */
record RedundantRow(WorkingLp lp) implements Rule {

  @Override
  public void apply(int i) {
    double lower = lp.rowLower[i];
    double upper = lp.rowUpper[i];
    boolean lowerKept = lp.activities.least(i) >= lower - lp.noise(i, lower);
    boolean upperKept = lp.activities.greatest(i) <= upper + lp.noise(i, upper);
    if (lowerKept && upperKept) {
      lp.removeRow(i);
    } else if (lowerKept && Double.isFinite(lower) && lower != upper) {
      lp.setLimits(i, Double.NEGATIVE_INFINITY, upper);
    } else if (upperKept && Double.isFinite(upper) && lower != upper) {
      lp.setLimits(i, lower, Double.POSITIVE_INFINITY);
    }
  }
}
