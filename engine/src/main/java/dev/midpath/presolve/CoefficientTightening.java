package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Shrinks the coefficients of integer columns in an inequality, such as a big M.
 *
 * <p>Let the activity be able to pass the limit by g at most. A column whose coefficient exceeds g
 * satisfies the row by a single step away from its worst bound, and would with a coefficient of g.
 * The limit moves so that nothing changes at that bound. The integer points stay the same, and the
 * relaxation loses fractional ones.
 */
record CoefficientTightening(WorkingLp lp) implements Rule {
  /** A smaller relative gain would only spoil round numbers. */
  private static final double LEAST_GAIN = 1e-4;

  @Override
  public void apply(int i) {
    if (Double.isFinite(lp.rowLower[i]) == Double.isFinite(lp.rowUpper[i])) {
      return;
    }
    byte side = Double.isFinite(lp.rowUpper[i]) ? Basis.AT_UPPER : Basis.AT_LOWER;
    // The running activities may lag behind the bounds, and the new limit must match the excess.
    double excess = Sides.outward(side) * (extreme(i, side) - lp.limit(i, side));
    excess = Rounding.isWhole(excess) ? Math.rint(excess) : excess;
    if (!(excess > 100 * lp.margin(i) && excess < lp.largest[i])) {
      return;
    }
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      int j = matrix.column[e];
      double coefficient = matrix.value[e];
      if (lp.integer[j] && Math.abs(coefficient) > (1 + LEAST_GAIN) * excess) {
        double shrunk = Math.copySign(excess, coefficient);
        lp.shiftLimits(i, (coefficient - shrunk) * lp.bound(j, Sides.times(side, coefficient)));
        lp.setEntry(e, shrunk);
      }
    }
  }

  private double extreme(int i, byte side) {
    LinkedMatrix matrix = lp.matrix;
    double sum = 0;
    for (int e = matrix.firstInRow[i]; e >= 0 && Double.isFinite(sum); e = matrix.nextInRow[e]) {
      sum += matrix.value[e] * lp.bound(matrix.column[e], Sides.times(side, matrix.value[e]));
    }
    return sum;
  }
}
