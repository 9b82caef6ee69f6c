package dev.midpath.linalg.sparse;

import java.util.Arrays;

/**
 * A matrix [A I] whose A, stored by columns, has room reserved for more rows.
 *
 * <p>Variable j below {@code columns} is a column of A, and variable {@code columns + i} is the
 * unit column of row i.
 */
public final class ExtensibleMatrix {
  public final int columns;
  public final int rowCapacity;
  public final int[] start;
  public final int[] index;
  public final double[] value;
  public int rows;

  /** By column, while rows are appended: how many entries it gains, then where the next goes. */
  private final int[] next;

  public ExtensibleMatrix(SparseMatrix matrix, int spareRows, int spareNonzeros) {
    columns = matrix.columns;
    rows = matrix.rows;
    rowCapacity = rows + spareRows;
    start = Arrays.copyOf(matrix.start, columns + 1);
    index = Arrays.copyOf(matrix.index, matrix.nonzeros() + spareNonzeros);
    value = Arrays.copyOf(matrix.value, index.length);
    next = new int[spareRows > 0 ? columns : 0];
  }

  public int nonzeros() {
    return start[columns];
  }

  /**
   * Grows to {@code newRows} rows in one pass. Their entries come last in each column.
   *
   * @param byRow holds row i as its column i
   */
  public void appendRows(SparseMatrix byRow, int newRows) {
    Arrays.fill(next, 0);
    for (int k = byRow.start[rows]; k < byRow.start[newRows]; k++) {
      next[byRow.index[k]]++;
    }
    int shift = byRow.start[newRows] - byRow.start[rows];
    for (int j = columns - 1; shift > 0; j--) {
      int length = start[j + 1] - start[j];
      start[j + 1] += shift;
      shift -= next[j];
      System.arraycopy(index, start[j], index, start[j] + shift, length);
      System.arraycopy(value, start[j], value, start[j] + shift, length);
      next[j] = start[j] + shift + length;
    }
    for (; rows < newRows; rows++) {
      for (int k = byRow.start[rows]; k < byRow.start[rows + 1]; k++) {
        int place = next[byRow.index[k]]++;
        index[place] = rows;
        value[place] = byRow.value[k];
      }
    }
  }

  /**
   * Keeps {@code kept} rows in one pass: row i becomes row place[i], or goes if that is negative.
   */
  public void keepRows(int[] place, int kept) {
    int count = 0;
    for (int j = 0, k = 0; j < columns; j++) {
      for (; k < start[j + 1]; k++) {
        if (place[index[k]] >= 0) {
          index[count] = place[index[k]];
          value[count++] = value[k];
        }
      }
      start[j + 1] = count;
    }
    rows = kept;
  }

  /** Adds a multiple of one variable's column to a vector. */
  public void addColumn(int variable, double multiple, SparseVector vector) {
    if (variable >= columns) {
      vector.add(variable - columns, multiple);
      return;
    }
    for (int k = start[variable], end = start[variable + 1]; k < end; k++) {
      vector.add(index[k], multiple * value[k]);
    }
  }

  /** The inner product of one variable's column with y. */
  public double columnDot(int variable, double[] y) {
    if (variable >= columns) {
      return y[variable - columns];
    }
    double sum = 0;
    for (int k = start[variable], end = start[variable + 1]; k < end; k++) {
      sum += value[k] * y[index[k]];
    }
    return sum;
  }
}
