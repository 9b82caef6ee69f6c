package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Fixes every column of a row that can meet a limit only at the far end of its activity range.
 *
 * <p>The undo gives the row the smallest dual that leaves each column's reduced cost with the sign
 * of its bound. The column that decides this ratio test turns basic.
 */
record ForcingRow(WorkingLp lp) implements Rule {

  @Override
  public void apply(int i) {
    double roomBelowUpper = lp.rowUpper[i] - lp.activities.least(i);
    double roomAboveLower = lp.activities.greatest(i) - lp.rowLower[i];
    byte side = roomBelowUpper <= roomAboveLower ? Basis.AT_UPPER : Basis.AT_LOWER;
    double room = Math.min(roomBelowUpper, roomAboveLower);
    if (room < -lp.allowance(i)) {
      lp.conflict(i, -room);
    } else if (room <= lp.noise(i, lp.limit(i, side)) && pinsEveryColumn(i, side)) {
      force(i, side);
    }
  }

  /**
   * Measures the room again from the bounds as they are now. Room that is noise to the row may
   * still let a column with a tiny coefficient move far.
   */
  private boolean pinsEveryColumn(int i, byte side) {
    LinkedMatrix matrix = lp.matrix;
    lp.budget.spend(matrix.rowLength[i]);
    double activity = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      double coefficient = matrix.value[e];
      activity += coefficient * lp.bound(matrix.column[e], Sides.times(side, -coefficient));
      smallest = Math.min(smallest, Math.abs(coefficient));
    }
    double room = Sides.outward(side) * (lp.limit(i, side) - activity);
    return room >= -lp.allowance(i) && room <= 0.01 * lp.tolerance * smallest;
  }

  private void force(int i, byte side) {
    LinkedMatrix matrix = lp.matrix;
    lp.undo.push(ForcingRow::undo).put(i).put(side).putRow(matrix, i, -1);
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      FixedColumn.fix(lp, matrix.column[e], Sides.times(side, -matrix.value[e]));
    }
    lp.removeRow(i);
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int i = record.index();
    byte side = record.status();
    int entries = record.position;
    double dual = 0;
    int entering = -1;
    for (int left = record.index(); left > 0; left--) {
      int j = record.index();
      double ratio = point.reducedCost[j] / record.number();
      if (Sides.outward(side) * (ratio - dual) < 0) {
        dual = ratio;
        entering = j;
      }
    }
    if (entering < 0) {
      return;
    }
    record.position = entries;
    for (int left = record.index(); left > 0; left--) {
      int j = record.index();
      point.reducedCost[j] -= dual * record.number();
    }
    point.y[i] = dual;
    point.rowStatus[i] = side;
    point.reducedCost[entering] = 0;
    point.columnStatus[entering] = Basis.BASIC;
  }
}
