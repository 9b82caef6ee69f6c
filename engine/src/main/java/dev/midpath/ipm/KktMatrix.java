package dev.midpath.ipm;

import dev.midpath.core.Hessian;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * The matrix that each iteration factors, and the plan for assembling it.
 *
 * <p>The columns of A are split into those eliminated (E) and those kept (K):
 *
 * <pre>
 *   [ A_E Θ_E A_Eᵀ    A_K    ]
 *   [ A_Kᵀ          −Θ_K⁻¹ − C ]
 * </pre>
 *
 * C is Q without its diagonal, which is part of Θ⁻¹. Every column that it couples is kept. With
 * none kept these are the normal equations; with all kept, the augmented system. Keeping a dense
 * column stops it from filling the first block. The plan is the pattern plus, for each entry of a
 * row of A, where the rest of its column lies, so that it takes memory in proportion to A and not
 * to the number of products. A column with Θ = 0 costs no products and keeps its place.
 */
final class KktMatrix {
  final SymmetricPattern pattern;

  /** The kept columns; the k-th has index rows + k in the pattern. */
  final int[] kept;

  final Hessian hessian;

  private final SparseMatrix sorted;
  private final SparseMatrix byRow;

  /** For each entry of {@link #byRow}, its position in {@link #sorted}. */
  private final int[] position;

  /**
   * For each entry of {@link #byRow}, how many lie below it in its column, or −1 in a kept column.
   * It is read in order, which spares a long row a cache miss in each of several arrays for each
   * entry.
   */
  private final int[] entriesBelow;

  /** The row and value of the entry next below, likewise. In a network it is the only one. */
  private final int[] nextRow;

  private final double[] nextValue;

  /** Each column's index in the pattern, or −1 if it is eliminated. */
  private final int[] place;

  KktMatrix(SparseMatrix byRow, SparseMatrix sorted, Hessian hessian, int[] kept, Pace pace) {
    this.hessian = hessian;
    this.byRow = byRow;
    this.sorted = sorted;
    this.kept = kept;
    place = new int[sorted.columns];
    Arrays.fill(place, -1);
    for (int k = 0; k < kept.length; k++) {
      place[kept[k]] = sorted.rows + k;
    }
    position = new int[byRow.nonzeros()];
    entriesBelow = new int[position.length];
    nextRow = new int[position.length];
    nextValue = new double[position.length];
    int[] next = Arrays.copyOf(sorted.start, sorted.columns);
    for (int k = 0; k < position.length; k++) {
      int j = byRow.index[k];
      position[k] = next[j]++;
      entriesBelow[k] = place[j] >= 0 ? -1 : sorted.start[j + 1] - next[j];
      if (entriesBelow[k] > 0) {
        nextRow[k] = sorted.index[next[j]];
        nextValue[k] = sorted.value[next[j]];
      }
    }
    pattern = findPattern(pace);
  }

  /** Follows a change in place of the values of A. */
  void refresh() {
    for (int k = 0; k < position.length; k++) {
      if (entriesBelow[k] > 0) {
        nextValue[k] = sorted.value[position[k] + 1];
      }
    }
  }

  int rows() {
    return sorted.rows;
  }

  /** The length of the shortest column that is kept for its length, or the largest integer. */
  int shortestKept() {
    boolean[] coupled = hessian.coupled(sorted.columns);
    return Arrays.stream(kept)
        .filter(j -> !coupled[j])
        .map(sorted::columnLength)
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  /** The multiplications and copies of {@link #assembleRow}. */
  long productsInRow(int i) {
    long products = (long) pattern.start[i + 1] - pattern.start[i];
    for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
      products += 1 + Math.max(0, entriesBelow[k]);
    }
    return products;
  }

  /**
   * Writes one row's entries for this Θ. The accumulator is all zeros, before and after.
   *
   * @return what the kept columns would add to the diagonal if they were eliminated
   */
  double assembleRow(int i, double[] theta, double[] accumulator, double[] values) {
    double diagonal = 0;
    double keptDiagonal = 0;
    for (int k = byRow.start[i], end = byRow.start[i + 1]; k < end; k++) {
      int j = byRow.index[k];
      if (theta[j] == 0) {
        continue;
      }
      if (entriesBelow[k] < 0) {
        accumulator[place[j]] = byRow.value[k];
        keptDiagonal += theta[j] * byRow.value[k] * byRow.value[k];
      } else {
        double multiple = theta[j] * byRow.value[k];
        diagonal += multiple * byRow.value[k];
        if (entriesBelow[k] > 0) {
          accumulator[nextRow[k]] += multiple * nextValue[k];
        }
        if (entriesBelow[k] > 1) {
          addMultiple(multiple, position[k] + 2, position[k] + 1 + entriesBelow[k], accumulator);
        }
      }
    }
    accumulator[i] = diagonal;
    for (int k = pattern.start[i], end = pattern.start[i + 1]; k < end; k++) {
      values[k] = accumulator[pattern.index[k]];
      accumulator[pattern.index[k]] = 0;
    }
    return keptDiagonal;
  }

  /** Writes the block of the kept columns. One with Θ = 0 is decoupled, with diagonal −1. */
  void assembleKept(double[] theta, double[] values) {
    for (int k = 0; k < kept.length; k++) {
      double weight = theta[kept[k]];
      values[pattern.start[sorted.rows + k]] = weight == 0 ? -1 : -1 / weight;
      if (kept[k] < hessian.order()) {
        assembleCoupling(kept[k], theta, values, pattern.start[sorted.rows + k] + 1);
      }
    }
  }

  private void assembleCoupling(int j, double[] theta, double[] values, int first) {
    SparseMatrix below = hessian.below;
    double sign = theta[j] == 0 ? 0 : -1;
    for (int k = below.start[j], to = first; k < below.start[j + 1]; k++) {
      values[to++] = theta[below.index[k]] == 0 ? 0 : sign * below.value[k];
    }
  }

  private void addMultiple(double multiple, int from, int to, double[] accumulator) {
    int[] index = sorted.index;
    double[] value = sorted.value;
    for (int k = from; k < to; k++) {
      accumulator[index[k]] += multiple * value[k];
    }
  }

  private SymmetricPattern findPattern(Pace pace) {
    int rows = sorted.rows;
    int order = rows + kept.length;
    int[] start = new int[order + 1];
    int[] index =
        new int
            [order
                + sorted.nonzeros()
                + (hessian.isDiagonal() ? 0 : order + hessian.below.nonzeros())];
    int[] lastSeenIn = new int[rows];
    Arrays.fill(lastSeenIn, -1);
    for (int i = 0; i < order; i++) {
      int count = start[i];
      if (index.length - count < order) {
        index = Arrays.copyOf(index, grownLength(count, order));
      }
      index[count++] = i;
      start[i + 1] =
          i < rows
              ? appendRow(i, index, count, lastSeenIn, pace)
              : appendCoupling(kept[i - rows], index, count);
    }
    return new SymmetricPattern(order, start, Arrays.copyOf(index, start[order]));
  }

  private int appendCoupling(int j, int[] index, int from) {
    int count = from;
    if (j < hessian.order()) {
      for (int k = hessian.below.start[j]; k < hessian.below.start[j + 1]; k++) {
        index[count++] = place[hessian.below.index[k]];
      }
    }
    return count;
  }

  private static int grownLength(int count, int order) {
    long length = count + count / 2L + order;
    if (length > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("the interior point's matrix has too many entries for an array");
    }
    return (int) length;
  }

  private int appendRow(int i, int[] index, int from, int[] lastSeenIn, Pace pace) {
    int count = from;
    for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
      int j = byRow.index[k];
      if (place[j] >= 0) {
        index[count++] = place[j];
        continue;
      }
      pace.count(1 + entriesBelow[k]);
      for (int below = position[k] + 1; below < sorted.start[j + 1]; below++) {
        int other = sorted.index[below];
        if (lastSeenIn[other] != i) {
          lastSeenIn[other] = i;
          index[count++] = other;
        }
      }
    }
    return count;
  }
}
