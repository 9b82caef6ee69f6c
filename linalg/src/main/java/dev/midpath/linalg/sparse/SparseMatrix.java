package dev.midpath.linalg.sparse;

import java.util.Arrays;

/**
 * A matrix in compressed sparse column form.
 *
 * <p>Column {@code j} holds the entries {@code start[j]} up to {@code start[j + 1]}, with no row
 * twice. Rows need not ascend within a column; {@link #transpose} always returns them ascending.
 * The arrays are shared, not copied, so that inner loops can read them directly.
 */
public final class SparseMatrix {
  public final int rows;
  public final int columns;
  public final int[] start;
  public final int[] index;
  public final double[] value;

  public SparseMatrix(int rows, int columns, int[] start, int[] index, double[] value) {
    this.rows = rows;
    this.columns = columns;
    this.start = start;
    this.index = index;
    this.value = value;
  }

  public int nonzeros() {
    return start[columns];
  }

  public int columnLength(int column) {
    return start[column + 1] - start[column];
  }

  public SparseMatrix transpose() {
    int nonzeros = nonzeros();
    int[] rowStart = new int[rows + 1];
    for (int k = 0; k < nonzeros; k++) {
      rowStart[index[k] + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      rowStart[i + 1] += rowStart[i];
    }
    int[] next = Arrays.copyOf(rowStart, rows);
    int[] columnOf = new int[nonzeros];
    double[] rowValue = new double[nonzeros];
    for (int j = 0; j < columns; j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        int place = next[index[k]]++;
        columnOf[place] = j;
        rowValue[place] = value[k];
      }
    }
    return new SparseMatrix(columns, rows, rowStart, columnOf, rowValue);
  }

  /** The inner product of one column with {@code y}. */
  public double columnDot(int column, double[] y) {
    double sum = 0;
    for (int k = start[column], end = start[column + 1]; k < end; k++) {
      sum += value[k] * y[index[k]];
    }
    return sum;
  }

  /** Adds {@code multiple} times one column to {@code y}. */
  public void addColumn(int column, double multiple, double[] y) {
    for (int k = start[column], end = start[column + 1]; k < end; k++) {
      y[index[k]] += multiple * value[k];
    }
  }

  /** Sets {@code product} to A x. */
  public void multiply(double[] x, double[] product) {
    Arrays.fill(product, 0, rows, 0);
    for (int j = 0; j < columns; j++) {
      if (x[j] != 0) {
        addColumn(j, x[j], product);
      }
    }
  }

  /** Sets {@code product} to Aᵀ y. */
  public void multiplyTransposed(double[] y, double[] product) {
    for (int j = 0; j < columns; j++) {
      product[j] = columnDot(j, y);
    }
  }
}
