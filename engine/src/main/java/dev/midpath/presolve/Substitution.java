package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * One step of Gaussian elimination: solves an equation for a column whose bounds cannot bind, and
 * puts the result into the objective and the other rows.
 *
 * <p>The undo computes the column from the equation and makes it basic, and gives the equation the
 * dual that zeroes the column's reduced cost. No other dual or reduced cost changes.
 */
final class Substitution {

  private Substitution() {}

  static void eliminate(WorkingLp lp, int pivotEntry) {
    LinkedMatrix matrix = lp.matrix;
    int i = matrix.row[pivotEntry];
    int j = matrix.column[pivotEntry];
    double pivot = matrix.value[pivotEntry];
    lp.undo.push(Substitution::undo).put(i).put(j).put(pivot);
    lp.undo.put(lp.rowLower[i]).putRow(matrix, i, j).put(lp.cost[j]).putColumn(matrix, j);
    if (lp.map != null) {
      lp.map.defineByRow(lp, pivotEntry);
    }
    lp.budget.spend((long) matrix.rowLength[i] * matrix.columnLength[j]);
    Integrality.handOver(lp, pivotEntry);
    lp.priceOut(i, lp.cost[j] / pivot);
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      if (e != pivotEntry) {
        subtractEquation(lp, pivotEntry, matrix.row[e], matrix.value[e] / pivot);
      }
    }
    lp.removeRow(i);
    lp.removeColumn(j);
  }

  private static void subtractEquation(WorkingLp lp, int pivotEntry, int target, double multiple) {
    LinkedMatrix matrix = lp.matrix;
    int i = matrix.row[pivotEntry];
    matrix.expectSearches(target, matrix.rowLength[i] - 1);
    lp.shiftLimits(target, multiple * lp.rowLower[i]);
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      if (e != pivotEntry) {
        lp.addToEntry(target, matrix.column[e], -multiple * matrix.value[e]);
      }
    }
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int i = record.index();
    int j = record.index();
    double pivot = record.number();
    point.x[j] = (record.number() - record.dot(point.x)) / pivot;
    // The equation's own dual is still zero, so its entry adds nothing to the product.
    point.y[i] = (record.number() - record.dot(point.y)) / pivot;
    point.columnStatus[j] = Basis.BASIC;
    point.rowStatus[i] = Sides.pricedBy(point.y[i]);
  }
}
