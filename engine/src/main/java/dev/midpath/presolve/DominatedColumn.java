package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Fixes a column whose reduced cost has one sign over the whole box of {@link DualBounds}.
 *
 * <p>The bounds used are proved by other columns that stay in the LP, so every dual solution of the
 * rest prices this column correctly. That holds even if the reduced cost can be zero, which is weak
 * domination.
 */
final class DominatedColumn implements Rule.Dual {
  private final WorkingLp lp;
  private final DualBounds duals;

  DominatedColumn(WorkingLp lp) {
    this.lp = lp;
    duals = new DualBounds(lp);
  }

  @Override
  public void prepare() {
    duals.compute();
  }

  @Override
  public void apply(int j) {
    if (!duals.restOn(j) && !fixIfPriced(j, Basis.AT_LOWER)) {
      fixIfPriced(j, Basis.AT_UPPER);
    }
  }

  private boolean fixIfPriced(int j, byte side) {
    if (Double.isInfinite(lp.bound(j, side)) || !lp.mayMove(j, side)) {
      return false;
    }
    LinkedMatrix matrix = lp.matrix;
    int sign = -Sides.outward(side);
    double least = sign * lp.cost[j];
    double magnitude = Math.abs(least);
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      double coefficient = sign * matrix.value[e];
      double term = coefficient * duals.without(j, matrix.row[e], coefficient);
      if (Double.isInfinite(term)) {
        return false;
      }
      least -= term;
      magnitude += Math.abs(term);
    }
    if (Rounding.cleaned(least, magnitude) < 0) {
      return false;
    }
    FixedColumn.fix(lp, j, side);
    return true;
  }
}
