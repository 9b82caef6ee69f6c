package dev.midpath.model;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A model's coefficients as triplets in order of arrival, so that rows and columns can be filled in
 * any order. An entry takes 16 bytes, or 24 with the room to grow.
 */
public final class Entries {
  private int[] row = new int[0];
  private int[] column = new int[0];
  private double[] value = new double[0];
  private int size;

  Entries() {}

  public int size() {
    return size;
  }

  public int row(int entry) {
    return row[entry];
  }

  public int column(int entry) {
    return column[entry];
  }

  public void add(int rowIndex, int columnIndex, double coefficient) {
    if (size == value.length) {
      int capacity = Capacity.toHold(size + 1L);
      row = Arrays.copyOf(row, capacity);
      column = Arrays.copyOf(column, capacity);
      value = Arrays.copyOf(value, capacity);
    }
    row[size] = rowIndex;
    column[size] = columnIndex;
    value[size++] = coefficient;
  }

  /** The matrix by columns, with repeated entries summed and zeros left out. */
  SparseMatrix toMatrix(int rows, int columns) {
    int[] start = new int[columns + 1];
    for (int k = 0; k < size; k++) {
      start[column[k] + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      start[j + 1] += start[j];
    }
    int[] next = Arrays.copyOf(start, columns);
    int[] sortedRow = new int[size];
    double[] sortedValue = new double[size];
    for (int k = 0; k < size; k++) {
      int place = next[column[k]]++;
      sortedRow[place] = row[k];
      sortedValue[place] = value[k];
    }
    return merged(new SparseMatrix(rows, columns, start, sortedRow, sortedValue));
  }

  /** Sums each column in a dense vector and gathers it back, overwriting {@code repeated}. */
  private static SparseMatrix merged(SparseMatrix repeated) {
    int[] index = repeated.index;
    double[] value = repeated.value;
    int[] start = new int[repeated.columns + 1];
    double[] sum = new double[repeated.rows];
    int kept = 0;
    for (int j = 0; j < repeated.columns; j++) {
      repeated.addColumn(j, 1, sum);
      for (int k = repeated.start[j]; k < repeated.start[j + 1]; k++) {
        int i = index[k];
        if (sum[i] != 0) {
          index[kept] = i;
          value[kept++] = sum[i];
          sum[i] = 0;
        }
      }
      start[j + 1] = kept;
    }
    if (kept < index.length) {
      index = Arrays.copyOf(index, kept);
      value = Arrays.copyOf(value, kept);
    }
    return new SparseMatrix(repeated.rows, repeated.columns, start, index, value);
  }
}
