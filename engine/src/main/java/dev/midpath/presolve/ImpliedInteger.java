package dev.midpath.presolve;

import java.util.Arrays;

/**
 * Marks a continuous column as integer if it is whole whenever the integer columns are.
 *
 * <p>One equation that makes it whole is enough for every solution. If its bounds are whole and all
 * its rows make it whole at their limits, then the integers leave it an interval with whole ends,
 * and some optimum has it at one of them.
 */
final class ImpliedInteger implements Rule {
  private final WorkingLp lp;
  private final boolean byOptimality;

  /** Only a row with one continuous column can make it whole, so no row is read twice. */
  private final int[] continuousInRow;

  /** Argues from all of a column's rows if {@code byOptimality}, and else from one equation. */
  ImpliedInteger(WorkingLp lp, boolean byOptimality) {
    this.lp = lp;
    this.byOptimality = byOptimality;
    continuousInRow = new int[lp.rows];
  }

  @Override
  public boolean mayDiscardSolutions() {
    return byOptimality;
  }

  @Override
  public void prepare() {
    Arrays.fill(continuousInRow, 0);
    for (int j = 0; j < lp.columns; j++) {
      if (!lp.integer[j]) {
        count(j, 1);
      }
    }
  }

  @Override
  public void apply(int j) {
    if (lp.integer[j] || !(byOptimality ? isWholeAtEveryLimit(j) : isWholeByEquation(j))) {
      return;
    }
    double lower = Math.ceil(lp.lower[j] - lp.tolerance) + 0.0;
    double upper = Math.floor(lp.upper[j] + lp.tolerance);
    // An empty range is left to the search, since a hair's breadth may be all that is missing.
    if (lower <= upper) {
      lp.changes++;
      lp.integer[j] = true;
      lp.impliedInteger[j] = true;
      lp.setBounds(j, lower, upper);
      count(j, -1);
    }
  }

  private boolean isWholeByEquation(int j) {
    boolean whole = false;
    for (int e = lp.matrix.firstInColumn[j]; e >= 0 && !whole; e = lp.matrix.nextInColumn[e]) {
      whole = lp.isEquation(lp.matrix.row[e]) && isMadeWhole(e);
    }
    return whole;
  }

  private boolean isWholeAtEveryLimit(int j) {
    LinkedMatrix matrix = lp.matrix;
    boolean whole = lp.mayMove(j) && Rounding.isWhole(lp.lower[j]) && Rounding.isWhole(lp.upper[j]);
    for (int e = matrix.firstInColumn[j]; e >= 0 && whole; e = matrix.nextInColumn[e]) {
      whole = isMadeWhole(e);
    }
    return whole;
  }

  private boolean isMadeWhole(int e) {
    return continuousInRow[lp.matrix.row[e]] == 1 && Integrality.rowMakesWhole(lp, e);
  }

  private void count(int j, int sign) {
    for (int e = lp.matrix.firstInColumn[j]; e >= 0; e = lp.matrix.nextInColumn[e]) {
      continuousInRow[lp.matrix.row[e]] += sign;
      if (sign < 0) {
        lp.changedRows.add(lp.matrix.row[e]);
      }
    }
  }
}
