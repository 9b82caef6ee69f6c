package dev.midpath.presolve;

/** Removes a row with no entries, whose limits must then admit zero. */
record EmptyRow(WorkingLp lp) implements Rule {

  @Override
  public void apply(int i) {
    if (lp.matrix.rowLength[i] > 0) {
      return;
    }
    double violation = Math.max(lp.rowLower[i], -lp.rowUpper[i]);
    if (violation > lp.allowance(i)) {
      lp.conflict(i, violation);
    } else {
      lp.removeRow(i);
    }
  }
}
