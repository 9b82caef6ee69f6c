package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.concurrent.atomic.AtomicInteger;

/** The diagonal D, in order of elimination, and the rule that replaces unfit pivots. */
final class Pivots {
  final double[] value;
  final double[] inverse;
  private final int[] permutation;
  private final double[] floor;
  private final double[] replacement;
  private final AtomicInteger replaced = new AtomicInteger();
  private double[] givenFloor = new double[0];
  private double[] givenReplacement = givenFloor;

  Pivots(int[] permutation) {
    this.permutation = permutation;
    value = new double[permutation.length];
    inverse = new double[permutation.length];
    floor = new double[permutation.length];
    replacement = new double[permutation.length];
  }

  /** Starts a factorisation under a rule that is indexed like the original matrix. */
  void reset(double[] pivotFloor, double[] pivotReplacement) {
    givenFloor = pivotFloor;
    givenReplacement = pivotReplacement;
    replaced.set(0);
  }

  /** Fetches the rule for some columns that are about to be settled. */
  void prepare(int from, int to) {
    for (int column = from; column < to; column++) {
      floor[column] = givenFloor[permutation[column]];
      replacement[column] = givenReplacement[permutation[column]];
    }
  }

  /** Fixes the pivot of a prepared sparse column as {@code candidate} or its replacement. */
  void settle(int column, double candidate) {
    double pivot = candidate;
    boolean fit = (replacement[column] < 0 ? -pivot : pivot) > floor[column];
    if (!fit) {
      pivot = replacement[column];
      replaced.incrementAndGet();
    }
    value[column] = pivot;
    inverse[column] = 1 / pivot;
  }

  /** Fixes the pivots of a fully updated panel by factoring its first {@code rows} rows. */
  void settle(Panel panel, int rows, DenseKernels kernels) {
    int first = panel.firstColumn;
    prepare(first, first + panel.width);
    int unfit =
        kernels.factor(
            rows, panel.width, panel.value, 0, panel.height, value, first, floor, replacement);
    if (unfit > 0) {
      replaced.addAndGet(unfit);
    }
    for (int column = first; column < first + panel.width; column++) {
      inverse[column] = 1 / value[column];
    }
  }

  int firstReplaced() {
    for (int column = 0; column < value.length && replaced() > 0; column++) {
      if (value[column] == replacement[column]) {
        return permutation[column];
      }
    }
    return -1;
  }

  int replaced() {
    return replaced.get();
  }
}
