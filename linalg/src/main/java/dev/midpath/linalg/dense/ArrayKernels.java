package dev.midpath.linalg.dense;

/** Loops over the first {@code n} entries of long arrays. None allocates or keeps state. */
public interface ArrayKernels {
  /** Σ a[i] b[i]. */
  double dot(int n, double[] a, double[] b);

  /** y[i] += alpha x[i]. */
  void axpy(int n, double alpha, double[] x, double[] y);

  /** The largest |x[i]|, zero if there is none, and NaN if any entry is NaN. */
  double maxAbs(int n, double[] x);

  /** product[i] = a[i] b[i]. The product may be one of the factors. */
  void multiply(int n, double[] a, double[] b, double[] product);

  /** inverse[i] = 1 / x[i]. The two arrays may be the same. */
  void invert(int n, double[] x, double[] inverse);

  /** The least of zero and every a[i] b[i]. */
  double minProduct(int n, double[] a, double[] b);

  /** Σ (a[i] + stepA da[i]) (b[i] + stepB db[i]). */
  double dotAfterSteps(
      int n, double[] a, double stepA, double[] da, double[] b, double stepB, double[] db);

  /**
   * With p = (a[i] + stepA da[i]) (b[i] + stepB db[i]), adds to target[i] the move that brings p
   * into [low, high], but never less than -high.
   */
  void addMovesIntoRange(
      int n,
      double[] a,
      double stepA,
      double[] da,
      double[] b,
      double stepB,
      double[] db,
      double low,
      double high,
      double[] target);
}
