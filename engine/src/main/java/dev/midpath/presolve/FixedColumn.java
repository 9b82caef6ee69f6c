package dev.midpath.presolve;

import dev.midpath.core.Basis;

/** Removes a column whose bounds coincide, and any column that another rule pins to a bound. */
record FixedColumn(WorkingLp lp) implements Rule {

  @Override
  public void apply(int j) {
    if (lp.lower[j] == lp.upper[j]) {
      fix(lp, j, Basis.AT_LOWER);
    }
  }

  /**
   * Removes column j at a bound where some optimum has it. An infinite one means no optimum. A
   * gate's column only leaves its rows.
   */
  static void fix(WorkingLp lp, int j, byte side) {
    double value = lp.bound(j, side);
    if (Double.isInfinite(value)) {
      lp.suspectsNoOptimum = true;
      return;
    }
    if (lp.audit != null) {
      lp.audit.move(j, value);
    }
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      lp.shiftLimits(matrix.row[e], matrix.value[e] * value);
    }
    if (lp.gated[j]) {
      lp.emptyColumn(j);
      if (lp.lower[j] < lp.upper[j]) {
        lp.tightenBounds(j, value, value);
      }
      lp.epigraphs.noteFixed(j);
      return;
    }
    lp.curved.fix(lp, j, value);
    lp.undo
        .push(FixedColumn::undo)
        .put(j)
        .put(side)
        .put(value)
        .put(lp.cost[j])
        .putColumn(matrix, j);
    if (lp.map != null) {
      lp.map.define(j, 1, new int[0], new double[0], value);
    }
    lp.offset += lp.cost[j] * value;
    lp.removeColumn(j);
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int j = record.index();
    point.columnStatus[j] = record.status();
    point.x[j] = record.number();
    point.reducedCost[j] = record.number() - record.dot(point.y);
  }
}
