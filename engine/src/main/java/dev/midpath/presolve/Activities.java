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

  /**
   * The ends of the columns' ranges and of the rows', by {@link Sides#slot}. Lower ends are
   * negated, so an entry adds its magnitude times one end of its column to each end of its row.
   */
  private final double[] columnEnd;

  private final RunningSums rowEnd;

  /** Starts with no entry counted. */
  Activities(LinkedMatrix matrix, double[] lower, double[] upper) {
    this.matrix = matrix;
    columnEnd = new double[2 * lower.length];
    for (int j = 0; j < lower.length; j++) {
      setEnds(j, lower[j], upper[j]);
    }
    rowEnd = new RunningSums(2 * matrix.rowLength.length);
  }

  /** Adds the entry to its row if {@code sign} is 1, and takes it out if it is −1. */
  void count(int e, int sign) {
    int lowerEnd = Sides.slot(matrix.column[e], Basis.AT_LOWER);
    int fedByLower = Sides.slot(matrix.row[e], Basis.AT_LOWER, matrix.value[e]);
    double size = Math.abs(matrix.value[e]);
    rowEnd.count(fedByLower, size * columnEnd[lowerEnd], sign);
    rowEnd.count(fedByLower ^ 1, size * columnEnd[lowerEnd + 1], sign);
  }

  /** Takes over a column's bounds, and returns whether they were new. */
  boolean adopt(int j, double newLower, double newUpper) {
    if (columnEnd[Sides.slot(j, Basis.AT_LOWER)] == -newLower
        && columnEnd[Sides.slot(j, Basis.AT_UPPER)] == newUpper) {
      return false;
    }
    countColumn(j, -1);
    setEnds(j, newLower, newUpper);
    countColumn(j, 1);
    return true;
  }

  double least(int row) {
    return 0 - rowEnd.total(Sides.slot(row, Basis.AT_LOWER));
  }

  double greatest(int row) {
    return rowEnd.total(Sides.slot(row, Basis.AT_UPPER));
  }

  /** One end of the range of an entry's row without that entry. */
  double without(int e, byte side) {
    double outward =
        without(
            e,
            Sides.slot(matrix.row[e], side),
            Sides.slot(matrix.column[e], side, matrix.value[e]));
    return side == Basis.AT_LOWER ? 0 - outward : outward;
  }

  /** The same for the end that a bound of the entry's column feeds, negated if it is the lower. */
  double withoutBound(int e, byte side) {
    return without(
        e, Sides.slot(matrix.row[e], side, matrix.value[e]), Sides.slot(matrix.column[e], side));
  }

  private double without(int e, int rowSlot, int columnSlot) {
    return rowEnd.without(rowSlot, Math.abs(matrix.value[e]) * columnEnd[columnSlot]);
  }

  private void setEnds(int j, double lower, double upper) {
    columnEnd[Sides.slot(j, Basis.AT_LOWER)] = -lower;
    columnEnd[Sides.slot(j, Basis.AT_UPPER)] = upper;
  }

  private void countColumn(int j, int sign) {
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      count(e, sign);
    }
  }
}
