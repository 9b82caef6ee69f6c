package dev.midpath.presolve;

/** Tells whether a column's rows, with the other columns' bounds, already enforce a bound of it. */
final class ImpliedBounds {
  /** A row bounds no column whose entry is a smaller share of its largest: errors would grow. */
  private static final double SMALLEST_SHARE = 1e-4;

  private ImpliedBounds() {}

  static boolean isImplied(WorkingLp lp, int j, byte side) {
    double bound = lp.bound(j, side);
    if (Double.isInfinite(bound)) {
      return true;
    }
    double noise = noise(lp, bound);
    LinkedMatrix matrix = lp.matrix;
    lp.budget.spend(matrix.columnLength[j]);
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      if (Sides.outward(side) * (byRow(lp, e, side) - bound) <= noise) {
        return true;
      }
    }
    return false;
  }

  /** Whether the row of one entry is enough, for a bound that is finite. */
  static boolean isImpliedBy(WorkingLp lp, int e, byte side) {
    double bound = lp.bound(lp.matrix.column[e], side);
    return Sides.outward(side) * (byRow(lp, e, side) - bound) <= noise(lp, bound);
  }

  private static double noise(WorkingLp lp, double bound) {
    return Math.min(Rounding.NOISE * (1 + Math.abs(bound)), 0.01 * lp.tolerance);
  }

  /**
   * Removes an implied bound, unless it is the column's last: a free column may rest at zero, which
   * would be no basic solution once the bound is back. A fixed column is left to its own rule.
   */
  static boolean drop(WorkingLp lp, int j, byte side) {
    if (Double.isInfinite(lp.bound(j, Sides.opposite(side))) || lp.lower[j] == lp.upper[j]) {
      return false;
    }
    lp.moveBound(j, side, Sides.outward(side) * Double.POSITIVE_INFINITY);
    lp.publishBounds(j);
    return true;
  }

  /** The bound that an entry's row puts on its column, which is infinite if there is none. */
  static double byRow(WorkingLp lp, int e, byte side) {
    int i = lp.matrix.row[e];
    double coefficient = lp.matrix.value[e];
    double size = Math.abs(coefficient);
    double room =
        lp.outwardLimit(Sides.slot(i, side, coefficient))
            + lp.activities.withoutBound(e, Sides.opposite(side));
    return room < Double.POSITIVE_INFINITY && size >= SMALLEST_SHARE * lp.largest[i]
        ? Sides.outward(side) * room / size + 0.0
        : Sides.outward(side) * Double.POSITIVE_INFINITY;
  }
}
