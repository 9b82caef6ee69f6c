package dev.midpath.linalg.ldl;

import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * The lower triangle of a symmetric pattern after renumbering, by rows or by columns. Each entry
 * remembers where its value lies in the caller's array, so values are never permuted as a whole.
 */
final class PermutedTriangle {
  final int order;
  final int[] start;
  final int[] index;
  final int[] source;

  private PermutedTriangle(int order, int nonzeros) {
    this.order = order;
    start = new int[order + 1];
    index = new int[nonzeros];
    source = new int[nonzeros];
  }

  /** The triangle by rows, with {@code permutation[k]} renumbered k. A row is in no order. */
  static PermutedTriangle byRows(SymmetricPattern pattern, int[] permutation, Pace pace) {
    int[] position = inverse(permutation);
    PermutedTriangle rows = new PermutedTriangle(pattern.order, pattern.nonzeros());
    for (int j = 0; j < pattern.order; j++) {
      pace.count(pattern.start[j + 1] - pattern.start[j]);
      for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
        rows.start[Math.max(position[j], position[pattern.index[k]]) + 1]++;
      }
    }
    int[] next = accumulate(rows.start);
    for (int j = 0; j < pattern.order; j++) {
      pace.count(pattern.start[j + 1] - pattern.start[j]);
      for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
        int other = position[pattern.index[k]];
        int place = next[Math.max(position[j], other)]++;
        rows.index[place] = Math.min(position[j], other);
        rows.source[place] = k;
      }
    }
    return rows;
  }

  /** The same triangle by columns. Rows ascend within a column, so the diagonal comes first. */
  PermutedTriangle byColumns(Pace pace) {
    PermutedTriangle columns = new PermutedTriangle(order, index.length);
    for (int row = 0; row < order; row++) {
      pace.count(start[row + 1] - start[row]);
      for (int k = start[row]; k < start[row + 1]; k++) {
        columns.start[index[k] + 1]++;
      }
    }
    int[] next = accumulate(columns.start);
    for (int row = 0; row < order; row++) {
      pace.count(start[row + 1] - start[row]);
      for (int k = start[row]; k < start[row + 1]; k++) {
        int place = next[index[k]]++;
        columns.index[place] = row;
        columns.source[place] = source[k];
      }
    }
    return columns;
  }

  /** In a triangle by columns, where a column's entries from {@code row} downward begin. */
  int firstFrom(int column, int row) {
    if (start[column + 1] - start[column] == order - column) {
      // In a full column a search would miss the cache at every step.
      return start[column] + Math.min(order, Math.max(row, column)) - column;
    }
    int found = Arrays.binarySearch(index, start[column], start[column + 1], row);
    return found < 0 ? -found - 1 : found;
  }

  /** Turns list lengths, stored one place late, into starts, and returns a copy as cursors. */
  static int[] accumulate(int[] start) {
    for (int k = 1; k < start.length; k++) {
      start[k] += start[k - 1];
    }
    return start.clone();
  }

  static int[] inverse(int[] permutation) {
    int[] position = new int[permutation.length];
    Arrays.fill(position, -1);
    for (int k = 0; k < permutation.length; k++) {
      int index = permutation[k];
      if (index < 0 || index >= position.length || position[index] >= 0) {
        throw new IllegalArgumentException("Not a permutation: entry " + k + " is " + index);
      }
      position[index] = k;
    }
    return position;
  }
}
