package dev.midpath.linalg.profile;

import dev.midpath.linalg.dense.DenseKernels;
import dev.midpath.linalg.dense.Kernels;
import java.util.Arrays;
import java.util.Random;

/**
 * The dense work of a sparse factorisation, on one panel twice as tall as it is wide: an update by
 * a descendant of the same shape, on the diagonal and below it, and then the elimination.
 */
final class DenseTrial {
  private final int width;
  private final int height;
  private final double[] descendant;
  private final double[] original;
  private final double[] panel;
  private final double[] ones;
  private final double[] zeros;
  private final double[] pivots;

  DenseTrial(int width) {
    this.width = width;
    height = 2 * width;
    Random random = new Random(width);
    descendant = random.doubles((long) height * width, -1, 1).toArray();
    original = random.doubles(descendant.length, -1, 1).toArray();
    for (int j = 0; j < width; j++) {
      original[j + j * height] = 8.0 * width;
    }
    panel = new double[original.length];
    ones = new double[width];
    Arrays.fill(ones, 1);
    zeros = new double[width];
    pivots = new double[width];
  }

  /** In units of the width cubed: 3 for the trapezoid, 4 for the rectangle, 4/3 to eliminate. */
  double flops() {
    return (3 + 4 + 4.0 / 3) * width * width * width;
  }

  Race.Rival on(Kernels kernels) {
    kernels.warmUp();
    DenseKernels dense = kernels.newDense();
    return () -> run(dense);
  }

  private double run(DenseKernels dense) {
    System.arraycopy(original, 0, panel, 0, panel.length);
    long began = System.nanoTime();
    dense.syrk(height, width, width, descendant, 0, height, ones, 0, panel, 0, height);
    dense.factor(height, width, panel, 0, height, pivots, 0, zeros, ones);
    dense.gemm(
        height,
        width,
        width,
        descendant,
        0,
        height,
        ones,
        0,
        descendant,
        0,
        height,
        panel,
        0,
        height);
    return Race.since(began);
  }
}
