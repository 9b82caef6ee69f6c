package dev.midpath.presolve;

/** Removes a row with no entries, whose limits must then admit zero. */
final class EmptyRow implements Rule {
  private final WorkingLp lp;

  EmptyRow(WorkingLp lp) {
    this.lp = lp;
  }

  @Override
  public void apply(int i) {
    if (lp.matrix.rowLength[i] > 0) {
      return;
    }
    if (Math.max(lp.rowLower[i], -lp.rowUpper[i]) > lp.allowance(i)) {
      lp.suspectsNoOptimum = true;
    } else {
      lp.removeRow(i);
    }
  }
}
