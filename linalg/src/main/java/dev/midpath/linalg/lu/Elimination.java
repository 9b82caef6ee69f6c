package dev.midpath.linalg.lu;

import java.util.Arrays;

/**
 * The record of a Gaussian elimination in progress: its pivots in order, and the entries of L and
 * U.
 *
 * <p>Columns are numbered by their place in the list of candidates. A column of L is numbered by
 * its pivot row instead.
 */
final class Elimination {
  static final int NONE = -1;

  final Entries lower = new Entries();
  final Entries upper = new Entries();

  /** The pivot rows, in order. */
  final int[] order;

  /** Each row's pivot value and pivot column. */
  final double[] pivot;

  final int[] columnOfRow;
  final int[] rowOfColumn;
  int pivots;

  /** No pivot is smaller than this; a column without a larger entry counts as dependent. */
  double leastPivot;

  /** Counted operations, for judging when a new factorisation pays. */
  long work;

  Elimination(int rowCapacity, int columnCapacity) {
    order = new int[rowCapacity];
    pivot = new double[rowCapacity];
    columnOfRow = new int[rowCapacity];
    rowOfColumn = new int[columnCapacity];
  }

  void reset(int rows, int columns) {
    Arrays.fill(columnOfRow, 0, rows, NONE);
    Arrays.fill(rowOfColumn, 0, columns, NONE);
    lower.count = 0;
    upper.count = 0;
    pivots = 0;
    work = 0;
  }

  void addPivot(int row, int column, double value) {
    order[pivots++] = row;
    pivot[row] = value;
    columnOfRow[row] = column;
    rowOfColumn[column] = row;
  }

  boolean rowIsActive(int row) {
    return columnOfRow[row] == NONE;
  }

  boolean columnIsActive(int column) {
    return rowOfColumn[column] == NONE;
  }
}
