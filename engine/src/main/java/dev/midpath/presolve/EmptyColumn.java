package dev.midpath.presolve;

/** Fixes a column that is in no row at the bound its cost prefers. */
record EmptyColumn(WorkingLp lp) implements Rule.Dual {

  @Override
  public void apply(int j) {
    if (lp.matrix.columnLength[j] == 0 && lp.mayMove(j)) {
      byte side =
          lp.cost[j] == 0 ? Sides.resting(lp.lower[j], lp.upper[j]) : Sides.pricedBy(lp.cost[j]);
      FixedColumn.fix(lp, j, side);
    }
  }
}
