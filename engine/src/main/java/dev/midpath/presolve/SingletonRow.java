package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Turns a row with one entry into bounds on its column.
 *
 * <p>If such a bound ends up holding the column, the reduced cost goes back to the row as its dual,
 * and the column takes the row's place in the basis.
 */
final class SingletonRow implements Rule {

  private final WorkingLp lp;
  private final Narrowing bounds = new Narrowing();

  SingletonRow(WorkingLp lp) {
    this.lp = lp;
  }

  @Override
  public void apply(int i) {
    if (lp.matrix.rowLength[i] != 1) {
      return;
    }
    int e = lp.matrix.firstInRow[i];
    int j = lp.matrix.column[e];
    double coefficient = lp.matrix.value[e];
    if (lp.integer[j]) {
      if (Integrality.confine(lp, e, lp.rowLower[i], lp.rowUpper[i], lp.allowance(i))) {
        lp.removeRow(i);
      }
      return;
    }
    if (!bounds.intersect(
        lp.lower[j],
        lp.upper[j],
        lp.rowLower[i] / coefficient,
        lp.rowUpper[i] / coefficient,
        lp.allowance(i) / Math.abs(coefficient))) {
      lp.conflict(i, bounds.gap() * Math.min(1, Math.abs(coefficient)));
      return;
    }
    lp.removeRow(i);
    if (bounds.borrows()) {
      bounds.write(lp.undo.push(SingletonRow::undo).put(i).put(j).put(coefficient));
      lp.tightenBounds(j, bounds.lower, bounds.upper);
    }
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int i = record.index();
    int j = record.index();
    double coefficient = record.number();
    byte side = Narrowing.release(record, point, point.columnStatus, j, point.reducedCost[j]);
    if (side != Basis.BASIC) {
      point.y[i] = point.reducedCost[j] / coefficient;
      point.reducedCost[j] = 0;
      point.rowStatus[i] = Sides.times(side, coefficient);
    }
  }
}
