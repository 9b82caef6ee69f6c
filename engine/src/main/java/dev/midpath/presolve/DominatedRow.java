package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.Arrays;

/**
 * Removes a row that cannot be violated within the column bounds that other rows imply.
 *
 * <p>The implied bounds are never written into the LP, where they would attract duals that belong
 * to a row. Each remembers the row that is its witness, and counts only while that row is present.
 * A bound is derived when a row first needs it, and most rows fail within a few entries.
 */
final class DominatedRow implements Rule {
  /** In place of a witness: the bound is the column's own, or has not been derived yet. */
  private static final int OWN = -1, UNKNOWN = -2;

  private final WorkingLp lp;

  /** Indexed by {@link Sides#slot}, with the lower bounds negated. */
  private final double[] implied;

  private final int[] witness;

  DominatedRow(WorkingLp lp) {
    this.lp = lp;
    implied = new double[2 * lp.columns];
    witness = new int[2 * lp.columns];
  }

  @Override
  public void prepare() {
    Arrays.fill(witness, UNKNOWN);
  }

  @Override
  public void apply(int i) {
    if (!lp.isEquation(i) && isKept(i, Basis.AT_LOWER) && isKept(i, Basis.AT_UPPER)) {
      lp.removeRow(i);
    }
  }

  private boolean isKept(int i, byte side) {
    double limit = lp.outwardLimit(Sides.slot(i, side));
    if (Double.isInfinite(limit)) {
      return true;
    }
    LinkedMatrix matrix = lp.matrix;
    // What the limit leaves of the row's range, which each column's range uses up in turn.
    double room =
        limit + (side == Basis.AT_UPPER ? -lp.activities.least(i) : lp.activities.greatest(i));
    double extreme = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      int slot = Sides.slot(matrix.column[e], side, matrix.value[e]);
      double size = Math.abs(matrix.value[e]);
      double bound = boundWithout(i, slot);
      extreme += size * bound;
      room -= size * (bound + lp.outwardBound(slot ^ 1));
      if (Double.isInfinite(extreme) || room < -lp.margin(i)) {
        return false;
      }
    }
    return extreme - limit <= lp.noise(i, limit);
  }

  /** The tightest bound in a slot that does not rest on row i, negated if it is the lower. */
  private double boundWithout(int i, int slot) {
    if (witness[slot] == UNKNOWN) {
      derive(slot);
    }
    int row = witness[slot];
    return row == OWN || row == i || lp.rowRemoved[row] ? lp.outwardBound(slot) : implied[slot];
  }

  private void derive(int slot) {
    LinkedMatrix matrix = lp.matrix;
    byte side = Sides.ofSlot(slot);
    implied[slot] = lp.outwardBound(slot);
    witness[slot] = OWN;
    for (int e = matrix.firstInColumn[slot >> 1]; e >= 0; e = matrix.nextInColumn[e]) {
      double bound = Sides.outward(side) * ImpliedBounds.byRow(lp, e, side);
      if (bound < implied[slot]) {
        implied[slot] = bound;
        witness[slot] = matrix.row[e];
      }
    }
  }
}
