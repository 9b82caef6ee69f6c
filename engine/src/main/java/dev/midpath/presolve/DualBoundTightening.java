package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Cuts off the values of a column beyond the one at which it satisfies, whatever the others do,
 * every row that pushes it that way, if its cost does not pull it further.
 */
record DualBoundTightening(WorkingLp lp) implements Rule.Dual {

  @Override
  public void apply(int j) {
    if (lp.mayDrift(j, Basis.AT_LOWER)) {
      tighten(j, Basis.AT_UPPER);
    }
    if (lp.mayDrift(j, Basis.AT_UPPER)) {
      tighten(j, Basis.AT_LOWER);
    }
  }

  private void tighten(int j, byte side) {
    LinkedMatrix matrix = lp.matrix;
    int outward = Sides.outward(side);
    double bound = lp.bound(j, side);
    double opposite = lp.bound(j, Sides.opposite(side));
    // Measured outward, so that more is farther on either side.
    double enough = outward * opposite;
    for (int e = matrix.firstInColumn[j];
        e >= 0 && enough < outward * bound;
        e = matrix.nextInColumn[e]) {
      byte pushing = Sides.times(side, -matrix.value[e]);
      double limit = lp.limit(matrix.row[e], pushing);
      if (Double.isFinite(limit)) {
        double needed = outward * (limit - lp.activities.without(e, pushing)) / matrix.value[e];
        enough = Math.max(enough, needed);
      }
    }
    if (lp.integer[j]) {
      enough = Rounding.isWhole(enough) ? Math.rint(enough) : Math.ceil(enough);
    }
    double newBound = outward * enough + 0.0;
    if (BoundTightening.isWorthwhile(bound, opposite, newBound, outward)) {
      lp.moveBound(j, side, newBound);
    }
  }
}
