package dev.midpath.linalg.dense;

/**
 * Loops over the entries {@code from} up to {@code to} of arrays. None allocates or keeps state.
 */
public interface ArrayKernels {
  /** Σ a[i] b[i]. */
  double dot(int from, int to, double[] a, double[] b);

  /** y[i] += alpha x[i]. */
  void axpy(int from, int to, double alpha, double[] x, double[] y);

  /** The largest |x[i]|, zero if there is none, and NaN if any entry is NaN. */
  double maxAbs(int from, int to, double[] x);

  /** product[i] = a[i] b[i]. The product may be one of the factors. */
  void multiply(int from, int to, double[] a, double[] b, double[] product);

  /** inverse[i] = 1 / x[i]. The two arrays may be the same. */
  void invert(int from, int to, double[] x, double[] inverse);

  /** The least of zero and every a[i] b[i]. */
  double minProduct(int from, int to, double[] a, double[] b);

  /** Σ (a[i] + stepA da[i]) (b[i] + stepB db[i]). */
  double dotAfterSteps(
      int from,
      int to,
      double[] a,
      double stepA,
      double[] da,
      double[] b,
      double stepB,
      double[] db);

  /**
   * With p = (a[i] + stepA da[i]) (b[i] + stepB db[i]), adds to target[i] the move that brings p
   * into [low, high], but never less than -high.
   */
  void addMovesIntoRange(
      int from,
      int to,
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
