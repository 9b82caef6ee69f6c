package dev.midpath.mip.symmetry;

import java.util.List;

/** Permutations that leave a problem as it is, listed by the integer columns that they move. */
public final class Symmetries {
  public final int count;

  /**
   * Column j is taken to {@code image[k]} by {@code permutation[k]}, for k from {@code start[j]}.
   */
  final int[] start;

  final int[] permutation;
  final int[] image;

  Symmetries(int columns, List<int[]> pairsByPermutation) {
    count = pairsByPermutation.size();
    start = new int[columns + 1];
    for (int[] pairs : pairsByPermutation) {
      for (int k = 0; k < pairs.length; k += 2) {
        start[pairs[k] + 1]++;
      }
    }
    for (int j = 0; j < columns; j++) {
      start[j + 1] += start[j];
    }
    permutation = new int[start[columns]];
    image = new int[start[columns]];
    int[] next = start.clone();
    for (int p = 0; p < count; p++) {
      int[] pairs = pairsByPermutation.get(p);
      for (int k = 0; k < pairs.length; k += 2) {
        permutation[next[pairs[k]]] = p;
        image[next[pairs[k]]++] = pairs[k + 1];
      }
    }
  }

  public boolean moves(int column) {
    return start[column + 1] > start[column];
  }
}
