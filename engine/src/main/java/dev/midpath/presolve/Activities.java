package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * The least and greatest value that each row can take within the column bounds.
 *
 * <p>It keeps its own copy of the bounds, which may lag behind a tightening. Ranges are then too
 * wide, which is safe, and a long column that is tightened many times is walked only once.
 */
final class Activities {
  private final LinkedMatrix matrix;
  private final double[] lower;
  private final double[] upper;
  private final RunningSums least;
  private final RunningSums greatest;

  /** Starts with no entry counted. */
  Activities(LinkedMatrix matrix, double[] lower, double[] upper) {
    this.matrix = matrix;
    this.lower = lower.clone();
    this.upper = upper.clone();
    least = new RunningSums(matrix.rowLength.length, Double.NEGATIVE_INFINITY);
    greatest = new RunningSums(matrix.rowLength.length, Double.POSITIVE_INFINITY);
  }

  /** Adds the entry to its row if {@code sign} is 1, and takes it out if it is −1. */
  void count(int e, int sign) {
    int j = matrix.column[e];
    least.count(matrix.row[e], Sides.least(matrix.value[e], lower[j], upper[j]), sign);
    greatest.count(matrix.row[e], Sides.greatest(matrix.value[e], lower[j], upper[j]), sign);
  }

  /** Takes over a column's bounds, and returns whether they were new. */
  boolean adopt(int j, double newLower, double newUpper) {
    if (lower[j] == newLower && upper[j] == newUpper) {
      return false;
    }
    countColumn(j, -1);
    lower[j] = newLower;
    upper[j] = newUpper;
    countColumn(j, 1);
    return true;
  }

  double least(int row) {
    return least.total(row);
  }

  double greatest(int row) {
    return greatest.total(row);
  }

  /** One end of the range of an entry's row without that entry. */
  double without(int e, byte side) {
    int j = matrix.column[e];
    return side == Basis.AT_LOWER
        ? least.without(matrix.row[e], Sides.least(matrix.value[e], lower[j], upper[j]))
        : greatest.without(matrix.row[e], Sides.greatest(matrix.value[e], lower[j], upper[j]));
  }

  private void countColumn(int j, int sign) {
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      count(e, sign);
    }
  }
}
