package dev.midpath.linalg.lu;

import java.util.Arrays;

/** A growing list of matrix entries. */
final class Entries {
  int[] row = new int[64];
  int[] column = new int[64];
  double[] value = new double[64];
  int count;

  void add(int entryRow, int entryColumn, double entryValue) {
    if (count == row.length) {
      row = Arrays.copyOf(row, 2 * count);
      column = Arrays.copyOf(column, 2 * count);
      value = Arrays.copyOf(value, 2 * count);
    }
    row[count] = entryRow;
    column[count] = entryColumn;
    value[count++] = entryValue;
  }
}
