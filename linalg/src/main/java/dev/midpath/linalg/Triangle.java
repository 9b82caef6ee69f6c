package dev.midpath.linalg;

import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * A caller's triangle, checked and restated as a {@link SymmetricPattern}: lower, with each
 * diagonal entry first and no entry twice. It is immutable, and keeps none of the caller's arrays.
 */
final class Triangle {
  final SymmetricPattern pattern;

  /** Where each of the caller's entries stands in the pattern. */
  private final int[] place;

  Triangle(int[] start, int[] index) {
    requireColumns(start, index.length);
    int order = start.length - 1;
    int[] column = columnsOfEntries(start, index);
    place = new int[column.length];
    int[] lowerStart = new int[order + 1];
    int[] lowerIndex = new int[Math.addExact(column.length, order)];
    int[] placeOfRow = new int[order];
    int[] sorted = byLowerColumn(index, column, order);
    for (int j = 0, next = 0, size = 0; j < order; j++) {
      placeOfRow[j] = size;
      lowerIndex[size++] = j;
      for (;
          next < sorted.length && Math.min(index[sorted[next]], column[sorted[next]]) == j;
          next++) {
        int row = Math.max(index[sorted[next]], column[sorted[next]]);
        if (row != j && placeOfRow[row] <= lowerStart[j]) {
          placeOfRow[row] = size;
          lowerIndex[size++] = row;
        }
        place[sorted[next]] = placeOfRow[row];
      }
      lowerStart[j + 1] = size;
    }
    pattern = new SymmetricPattern(order, lowerStart, Arrays.copyOf(lowerIndex, lowerStart[order]));
  }

  /** Sets {@code lower}, which is parallel to the pattern, from the caller's values. */
  void gather(double[] given, double[] lower) {
    if (given.length < place.length) {
      throw new IllegalArgumentException(
          "there are " + given.length + " values for " + place.length + " entries");
    }
    Arrays.fill(lower, 0);
    for (int k = 0; k < place.length; k++) {
      lower[place[k]] += given[k];
      if (!Double.isFinite(lower[place[k]])) {
        throw new IllegalArgumentException("value " + k + " makes its entry " + lower[place[k]]);
      }
    }
  }

  private static void requireColumns(int[] start, int entries) {
    if (start.length == 0 || start[0] != 0) {
      throw new IllegalArgumentException("the starts must begin with 0");
    }
    for (int j = 0; j + 1 < start.length; j++) {
      if (start[j + 1] < start[j] || start[j + 1] > entries) {
        throw new IllegalArgumentException(
            "column "
                + j
                + " runs from "
                + start[j]
                + " to "
                + start[j + 1]
                + " among "
                + entries
                + " indices");
      }
    }
  }

  private static int[] columnsOfEntries(int[] start, int[] index) {
    int order = start.length - 1;
    int[] column = new int[start[order]];
    boolean anyAbove = false;
    boolean anyBelow = false;
    for (int j = 0; j < order; j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        if (index[k] < 0 || index[k] >= order) {
          throw new IllegalArgumentException(
              "column " + j + " has row " + index[k] + " in a matrix of order " + order);
        }
        anyAbove |= index[k] < j;
        anyBelow |= index[k] > j;
        if (anyAbove && anyBelow) {
          throw new IllegalArgumentException(
              "row " + index[k] + " of column " + j + " lies in a second triangle; give only one");
        }
        column[k] = j;
      }
    }
    return column;
  }

  /** The entries, sorted by the column that each has in the lower triangle. */
  private static int[] byLowerColumn(int[] row, int[] column, int order) {
    int[] next = new int[order + 1];
    for (int k = 0; k < column.length; k++) {
      next[Math.min(row[k], column[k]) + 1]++;
    }
    for (int j = 0; j < order; j++) {
      next[j + 1] += next[j];
    }
    int[] sorted = new int[column.length];
    for (int k = 0; k < column.length; k++) {
      sorted[next[Math.min(row[k], column[k])]++] = k;
    }
    return sorted;
  }
}
