package dev.midpath.presolve;

/**
 * Subtracts a multiple of an equation from another row, where that leaves the row shorter (Chang
 * and McCormick). No duals are restored, so it is for problems with integer columns.
 *
 * <p>Only a row that lacks at most one of the equation's columns is changed, so it has one of the
 * two shortest. An integer column that is left gets a whole coefficient, fit for rounding.
 */
final class EntryCancellation implements Rule {
  private static final long LEAST_WORK = 200_000, WORK_PER_NONZERO = 20;

  /** The multiple lies within this factor of one, after allowing for the rows' sizes. */
  private static final double MULTIPLE_RANGE = 1e3;

  /** A gain of one entry is not worth the loss of a row's plain form. */
  private static final int LEAST_GAIN = 2;

  private final WorkingLp lp;
  private final Budget budget;
  private final IntList targets = new IntList();

  EntryCancellation(WorkingLp lp) {
    this.lp = lp;
    budget = lp.budget.another(LEAST_WORK + WORK_PER_NONZERO * lp.matrix.nonzeros);
  }

  @Override
  public void apply(int i) {
    LinkedMatrix matrix = lp.matrix;
    if (!lp.isEquation(i) || matrix.rowLength[i] < LEAST_GAIN || budget.exhausted()) {
      return;
    }
    int first = shortestEntry(i, -1);
    cancelInRowsOf(first);
    cancelInRowsOf(shortestEntry(i, first));
  }

  private int shortestEntry(int i, int except) {
    LinkedMatrix matrix = lp.matrix;
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      if (e != except && matrix.columnLength[matrix.column[e]] < least) {
        least = matrix.columnLength[matrix.column[e]];
        best = e;
      }
    }
    return best;
  }

  private void cancelInRowsOf(int pivot) {
    LinkedMatrix matrix = lp.matrix;
    int i = matrix.row[pivot];
    int j = matrix.column[pivot];
    targets.clear();
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      if (e != pivot && matrix.rowLength[matrix.row[e]] >= matrix.rowLength[i] - 1) {
        targets.add(matrix.row[e]);
      }
    }
    budget.spend(matrix.columnLength[j]);
    for (int k = 0; k < targets.size() && !budget.exhausted(); k++) {
      int target = targets.get(k);
      double multiple = matrix.value[matrix.find(target, j)] / matrix.value[pivot];
      double relative = Math.abs(multiple) * lp.largest[i] / lp.largest[target];
      if (relative < MULTIPLE_RANGE
          && relative > 1 / MULTIPLE_RANGE
          && gains(i, target, multiple)) {
        lp.shiftLimits(target, multiple * lp.rowLower[i]);
        for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
          lp.addToEntry(target, matrix.column[e], -multiple * matrix.value[e]);
        }
      }
    }
  }

  /** Whether all but one of the equation's entries cancel, and that is enough. */
  private boolean gains(int i, int target, double multiple) {
    LinkedMatrix matrix = lp.matrix;
    int gain = 0;
    int misses = 0;
    for (int e = matrix.firstInRow[i]; e >= 0 && misses <= 1; e = matrix.nextInRow[e]) {
      budget.spend(2);
      int twin = matrix.find(target, matrix.column[e]);
      double left = matrix.valueAfter(twin, -multiple * matrix.value[e]);
      if (left == 0) {
        gain++;
      } else {
        boolean spoils = lp.integer[matrix.column[e]] && !Rounding.isMultiple(left);
        misses += spoils ? 2 : 1;
        gain -= twin < 0 ? 1 : 0;
      }
    }
    return misses <= 1 && gain >= LEAST_GAIN;
  }
}
