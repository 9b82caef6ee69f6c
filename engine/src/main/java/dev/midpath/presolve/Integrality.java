package dev.midpath.presolve;

import dev.midpath.core.Basis;

/** What the rules must know, and keep true, about integer columns. */
final class Integrality {
  /** How far rounding errors may carry a computed value from the whole number that it means. */
  static final double NOISE = 1e-9;

  private Integrality() {}

  /**
   * Whether an entry's column needs no integrality of its own when its row is at a limit: it is
   * continuous, or the row makes it whole.
   */
  static boolean followsFromRow(WorkingLp lp, int e) {
    return !lp.integer[lp.matrix.column[e]] || rowMakesWhole(lp, e);
  }

  /** Whether an entry always divides the rest of its row, and the row's limits. */
  static boolean rowMakesWhole(WorkingLp lp, int e) {
    LinkedMatrix matrix = lp.matrix;
    int i = matrix.row[e];
    double step = matrix.value[e];
    if (!Rounding.isWhole(lp.rowLower[i] / step) || !Rounding.isWhole(lp.rowUpper[i] / step)) {
      return false;
    }
    for (int other = matrix.firstInRow[i]; other >= 0; other = matrix.nextInRow[other]) {
      lp.budget.spend(1);
      double ratio = matrix.value[other] / step;
      if (other != e && !(lp.integer[matrix.column[other]] && Rounding.isMultiple(ratio))) {
        return false;
      }
    }
    return true;
  }

  /** A true integer is about to be substituted out, so the rest of its row must answer for it. */
  static void handOver(WorkingLp lp, int pivotEntry) {
    LinkedMatrix matrix = lp.matrix;
    int j = matrix.column[pivotEntry];
    if (lp.integer[j] && !lp.impliedInteger[j]) {
      for (int e = matrix.firstInRow[matrix.row[pivotEntry]]; e >= 0; e = matrix.nextInRow[e]) {
        lp.impliedInteger[matrix.column[e]] = false;
      }
    }
  }

  /**
   * Narrows an integer column to the values at which its term in a row lies between two limits.
   *
   * <p>The allowance is in the row's units. One in the column's would let a large coefficient turn
   * a harmless rounding into a gross violation.
   *
   * @return false, after reporting the conflict, if there is no such value
   */
  static boolean confine(WorkingLp lp, int e, double from, double to, double allowance) {
    int i = lp.matrix.row[e];
    int j = lp.matrix.column[e];
    double lower = wholeBound(lp, e, Basis.AT_LOWER, from - allowance, to + allowance);
    double upper = wholeBound(lp, e, Basis.AT_UPPER, from - allowance, to + allowance);
    if (lower > upper) {
      double margin = lp.margin(i);
      lp.conflict(
          wholeBound(lp, e, Basis.AT_LOWER, from - margin, to + margin)
              > wholeBound(lp, e, Basis.AT_UPPER, from - margin, to + margin));
      return false;
    }
    if (lower > lp.lower[j] || upper < lp.upper[j]) {
      lp.tightenBounds(j, lower, upper);
    }
    return true;
  }

  private static double wholeBound(WorkingLp lp, int e, byte side, double from, double to) {
    int j = lp.matrix.column[e];
    double coefficient = lp.matrix.value[e];
    double bound = Sides.value(Sides.times(side, coefficient), from, to) / coefficient;
    return side == Basis.AT_LOWER
        ? Math.max(lp.lower[j], Math.ceil(bound) + 0.0)
        : Math.min(lp.upper[j], Math.floor(bound) + 0.0);
  }
}
