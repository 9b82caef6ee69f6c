package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Makes an equation of the only row that stops a column from lowering the objective for ever.
 *
 * <p>The column's dual constraint then gives the row's dual the sign of that limit, so the undo has
 * only a status to set. That needs the column unbounded on this side, so a bound that the rows
 * imply anyway is dropped. With integer columns there are no duals, and the bound stays. A costless
 * column then binds a row too, if that leaves a doubleton equation to eliminate.
 */
record BindingRow(WorkingLp lp) implements Rule.Dual {

  @Override
  public void apply(int j) {
    if (lp.cost[j] != 0 || lp.mixedInteger) {
      push(j, Basis.AT_LOWER);
      push(j, Basis.AT_UPPER);
    }
  }

  private void push(int j, byte side) {
    if (lp.locks(j, side) != 1 || !lp.mayDrift(j, side)) {
      return;
    }
    int e = lp.matrix.firstInColumn[j];
    while (!lp.isLock(e, side)) {
      e = lp.matrix.nextInColumn[e];
    }
    lp.budget.spend(lp.matrix.columnLength[j]);
    int i = lp.matrix.row[e];
    if (lp.isEquation(i)
        || (lp.cost[j] == 0 && lp.matrix.rowLength[i] != 2)
        || !ImpliedBounds.isImplied(lp, j, side)) {
      return;
    }
    boolean binds =
        lp.mixedInteger
            ? Integrality.followsFromRow(lp, e)
            : Double.isInfinite(lp.bound(j, side)) || ImpliedBounds.drop(lp, j, side);
    if (binds) {
      bind(lp, i, Sides.times(side, lp.matrix.value[e]));
      if (lp.audit != null) {
        lp.audit.solveFor(e);
      }
    }
  }

  static void bind(WorkingLp lp, int i, byte side) {
    lp.undo.push(BindingRow::undo).put(i).put(side);
    double limit = lp.limit(i, side);
    lp.setLimits(i, limit, limit);
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int i = record.index();
    if (point.rowStatus[i] != Basis.BASIC) {
      point.rowStatus[i] = record.status();
    }
  }
}
