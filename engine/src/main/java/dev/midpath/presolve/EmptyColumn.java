package dev.midpath.presolve;

/** Fixes a column that is in no row at the bound its cost prefers. */
final class EmptyColumn implements Rule {
  private final WorkingLp lp;

  EmptyColumn(WorkingLp lp) {
    this.lp = lp;
  }

  @Override
  public boolean mayDiscardSolutions() {
    return true;
  }

  @Override
  public void apply(int j) {
    if (lp.matrix.columnLength[j] == 0 && lp.mayMove(j)) {
      byte side =
          lp.cost[j] == 0 ? Sides.resting(lp.lower[j], lp.upper[j]) : Sides.pricedBy(lp.cost[j]);
      FixedColumn.fix(lp, j, side);
    }
  }
}
