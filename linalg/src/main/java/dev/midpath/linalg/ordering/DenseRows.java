package dev.midpath.linalg.ordering;

import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * The rows that touch a large share of the matrix, and the graph that is left without them.
 *
 * <p>Such a row would be rescanned at nearly every step of an ordering, and would come late anyway,
 * so it is set aside and ordered last.
 */
final class DenseRows {
  final boolean[] isDense;

  /** The number of neighbours of each row in the graph without the dense ones. */
  final int[] sparseDegree;

  /** The dense rows, each with its degree in the upper half, sorted. */
  private final long[] byDegree;

  private final Pace pace;

  /** A row is dense with more neighbours than {@code factor} times the root of the order. */
  DenseRows(SymmetricPattern pattern, double factor, Pace pace) {
    this.pace = pace;
    isDense = new boolean[pattern.order];
    int[] degree = sparseDegrees(pattern);
    double limit = factor * Math.sqrt(pattern.order);
    long[] keys = new long[pattern.order];
    int count = 0;
    for (int j = 0; j < pattern.order; j++) {
      if (degree[j] > limit) {
        isDense[j] = true;
        keys[count++] = ((long) degree[j] << Integer.SIZE) | j;
      }
    }
    byDegree = Arrays.copyOf(keys, count);
    Arrays.sort(byDegree);
    sparseDegree = count == 0 ? degree : sparseDegrees(pattern);
  }

  /** Ends {@code permutation} with the dense rows by rising degree, and counts the other rows. */
  int placeLast(int[] permutation) {
    int sparseCount = permutation.length - byDegree.length;
    for (int k = 0; k < byDegree.length; k++) {
      permutation[sparseCount + k] = (int) byDegree[k];
    }
    return sparseCount;
  }

  /** Writes the {@link #sparseDegree} neighbours of each row {@code j} from {@code start[j]} on. */
  void listSparseNeighbours(SymmetricPattern pattern, int[] start, int[] target) {
    int[] next = start.clone();
    for (int j = 0; j < pattern.order; j++) {
      if (!isDense[j]) {
        listColumn(pattern, j, next, target);
      }
    }
  }

  private void listColumn(SymmetricPattern pattern, int j, int[] next, int[] target) {
    pace.count(pattern.start[j + 1] - pattern.start[j]);
    for (int k = pattern.start[j] + 1, end = pattern.start[j + 1]; k < end; k++) {
      int i = pattern.index[k];
      if (!isDense[i]) {
        target[next[i]++] = j;
        target[next[j]++] = i;
      }
    }
  }

  private int[] sparseDegrees(SymmetricPattern pattern) {
    int[] degree = new int[pattern.order];
    for (int j = 0; j < pattern.order; j++) {
      if (!isDense[j]) {
        countColumn(pattern, j, degree);
      }
    }
    return degree;
  }

  private void countColumn(SymmetricPattern pattern, int j, int[] degree) {
    pace.count(pattern.start[j + 1] - pattern.start[j]);
    for (int k = pattern.start[j] + 1, end = pattern.start[j + 1]; k < end; k++) {
      int i = pattern.index[k];
      if (!isDense[i]) {
        degree[i]++;
        degree[j]++;
      }
    }
  }
}
