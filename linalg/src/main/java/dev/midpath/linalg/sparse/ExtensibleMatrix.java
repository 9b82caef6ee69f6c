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

  public ExtensibleMatrix(SparseMatrix matrix, int spareRows, int spareNonzeros) {
    columns = matrix.columns;
    rows = matrix.rows;
    rowCapacity = rows + spareRows;
    start = Arrays.copyOf(matrix.start, columns + 1);
    index = Arrays.copyOf(matrix.index, matrix.nonzeros() + spareNonzeros);
    value = Arrays.copyOf(matrix.value, index.length);
  }

  public int nonzeros() {
    return start[columns];
  }

  public boolean hasRoomFor(int rowLength) {
    return rows < rowCapacity && nonzeros() + rowLength <= index.length;
  }

  /** Appends a row whose columns ascend, by shifting the columns' entries in place. */
  public void appendRow(int[] rowColumns, double[] rowValues, int length) {
    int end = nonzeros();
    int lastShifted = columns;
    for (int k = length - 1; k >= 0; k--) {
      int from = start[rowColumns[k] + 1];
      System.arraycopy(index, from, index, from + k + 1, end - from);
      System.arraycopy(value, from, value, from + k + 1, end - from);
      index[from + k] = rows;
      value[from + k] = rowValues[k];
      for (; lastShifted > rowColumns[k]; lastShifted--) {
        start[lastShifted] += k + 1;
      }
      end = from;
    }
    rows++;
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
