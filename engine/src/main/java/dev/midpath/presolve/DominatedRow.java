package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.Arrays;

/**
 * Removes a row that cannot be violated within the column bounds that other rows imply.
 *
 * <p>The implied bounds are never written into the LP, where they would attract duals that belong
 * to a row. Each remembers the row that is its witness, and counts only while that row is present.
 */
final class DominatedRow implements Rule {
  private final WorkingLp lp;

  /** Indexed by {@link Sides#slot}. */
  private final double[] implied;

  private final int[] witness;

  DominatedRow(WorkingLp lp) {
    this.lp = lp;
    implied = new double[2 * lp.columns];
    witness = new int[2 * lp.columns];
  }

  @Override
  public void prepare() {
    Arrays.fill(witness, -1);
    for (int j = 0; j < lp.columns; j++) {
      tighten(j, Basis.AT_LOWER);
      tighten(j, Basis.AT_UPPER);
    }
  }

  @Override
  public void apply(int i) {
    if (!lp.isEquation(i) && isKept(i, Basis.AT_LOWER) && isKept(i, Basis.AT_UPPER)) {
      lp.removeRow(i);
    }
  }

  private void tighten(int j, byte side) {
    LinkedMatrix matrix = lp.matrix;
    int slot = Sides.slot(j, side);
    implied[slot] = lp.bound(j, side);
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      double bound = ImpliedBounds.byRow(lp, e, side);
      if (Sides.outward(side) * (bound - implied[slot]) < 0) {
        implied[slot] = bound;
        witness[slot] = matrix.row[e];
      }
    }
  }

  private boolean isKept(int i, byte side) {
    double limit = lp.limit(i, side);
    if (Double.isInfinite(limit)) {
      return true;
    }
    LinkedMatrix matrix = lp.matrix;
    double extreme = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      double coefficient = matrix.value[e];
      extreme += coefficient * boundWithout(i, matrix.column[e], Sides.times(side, coefficient));
      if (Double.isInfinite(extreme)) {
        return false;
      }
    }
    return Sides.outward(side) * (extreme - limit) <= lp.noise(i, limit);
  }

  private double boundWithout(int i, int j, byte side) {
    int row = witness[Sides.slot(j, side)];
    return row < 0 || row == i || lp.rowRemoved[row]
        ? lp.bound(j, side)
        : implied[Sides.slot(j, side)];
  }
}
