package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.concurrent.atomic.AtomicInteger;

/** The diagonal D, in order of elimination, and the rule that replaces unfit pivots. */
final class Pivots {
  final double[] value;
  final double[] inverse;
  private final double[] floor;
  private final double[] replacement;
  private final AtomicInteger replaced = new AtomicInteger();

  Pivots(int order) {
    value = new double[order];
    inverse = new double[order];
    floor = new double[order];
    replacement = new double[order];
  }

  /** Starts a factorisation under a rule that is indexed like the original matrix. */
  void reset(double[] givenFloor, double[] givenReplacement, int[] permutation) {
    for (int column = 0; column < permutation.length; column++) {
      floor[column] = givenFloor[permutation[column]];
      replacement[column] = givenReplacement[permutation[column]];
    }
    replaced.set(0);
  }

  /** Fixes the pivot of a sparse column as {@code candidate} or its replacement. */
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

  int replaced() {
    return replaced.get();
  }
}
