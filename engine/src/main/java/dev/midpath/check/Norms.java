package dev.midpath.check;

/** Sizes of vectors. The array kernels have the same loop, but the algorithms rely on those. */
final class Norms {
  private Norms() {}

  /** The largest |x[i]| among the first {@code n} entries, or zero if there is none. */
  static double maxAbs(int n, double[] x) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }
}
