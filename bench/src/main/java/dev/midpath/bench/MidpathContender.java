package dev.midpath.bench;

import dev.midpath.linalg.dense.DenseKernels;
import dev.midpath.linalg.dense.Kernels;
import java.util.Arrays;

/** Midpath's dense kernels. Its L D Lᵀ costs the same arithmetic as a Cholesky factorisation. */
final class MidpathContender implements Contender {
  private final DenseKernels dense;
  private final String description;
  private final int order;
  private final double[] ones;
  private final double[] zeros;
  private final double[] pivots;

  MidpathContender(Kernels kernels, int order) {
    if (kernels.fallbackReason() != null) {
      throw new IllegalStateException("no vector kernels: " + kernels.fallbackReason());
    }
    kernels.warmUp();
    dense = kernels.newDense();
    description = kernels.describe();
    this.order = order;
    ones = new double[order];
    zeros = new double[order];
    pivots = new double[order];
    Arrays.fill(ones, 1);
  }

  @Override
  public void gemm(double[] a, double[] b, double[] c) {
    dense.gemm(order, order, order, a, 0, order, ones, 0, b, 0, order, c, 0, order);
  }

  @Override
  public void cholesky(double[] a) {
    int replaced = dense.factor(order, order, a, 0, order, pivots, 0, zeros, ones);
    if (replaced != 0) {
      throw new IllegalStateException(replaced + " pivots were not positive");
    }
  }

  @Override
  public String toString() {
    return description;
  }
}
