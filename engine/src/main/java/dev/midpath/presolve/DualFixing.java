package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Moves a column as far as it goes toward a side that neither its cost nor any row objects to.
 *
 * <p>At a finite bound the column is fixed. A costless column with no bound on that side can
 * satisfy all its rows whatever the others do, so they leave with it, and the undo moves it just as
 * far as the most demanding of them needs.
 */
record DualFixing(WorkingLp lp) implements Rule.Dual {

  @Override
  public void apply(int j) {
    if (lp.locks(j, Basis.AT_LOWER) == 0 && lp.mayDrift(j, Basis.AT_LOWER)) {
      move(j, Basis.AT_LOWER);
    } else if (lp.locks(j, Basis.AT_UPPER) == 0 && lp.mayDrift(j, Basis.AT_UPPER)) {
      move(j, Basis.AT_UPPER);
    }
  }

  private void move(int j, byte side) {
    if (lp.cost[j] != 0 || !Double.isInfinite(lp.bound(j, side))) {
      FixedColumn.fix(lp, j, side);
    } else if (lp.map == null && !lp.pinned[j]) {
      removeWithRows(j, side);
    }
  }

  private void removeWithRows(int j, byte side) {
    LinkedMatrix matrix = lp.matrix;
    byte rest = Sides.resting(lp.lower[j], lp.upper[j]);
    lp.undo.push(DualFixing::undo).put(j).put(side).put(rest).put(lp.bound(j, rest));
    lp.undo.putFlag(lp.integer[j]).put(matrix.columnLength[j]);
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      double limit = lp.limit(i, Sides.times(side, -matrix.value[e]));
      lp.undo.put(i).put(matrix.value[e]).put(limit).putRow(matrix, i, j);
      lp.removeRow(i);
    }
    lp.removeColumn(j);
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int j = record.index();
    byte side = record.status();
    point.columnStatus[j] = record.status();
    point.x[j] = record.number();
    boolean integer = record.flag();
    int tightRow = -1;
    byte tightSide = Basis.BASIC;
    for (int left = record.index(); left > 0; left--) {
      int i = record.index();
      double coefficient = record.number();
      double needed = (record.number() - record.dot(point.x)) / coefficient;
      if (Sides.outward(side) * (needed - point.x[j]) > 0) {
        point.x[j] = needed;
        tightRow = i;
        tightSide = Sides.times(side, -coefficient);
      }
    }
    if (integer) {
      int outward = Sides.outward(side);
      point.x[j] = outward * Math.ceil(outward * point.x[j] - Integrality.NOISE);
    }
    if (tightRow >= 0) {
      point.columnStatus[j] = Basis.BASIC;
      point.rowStatus[tightRow] = tightSide;
    }
  }
}
