package dev.midpath.linalg.dense;

/**
 * One way to compute C -= A diag(d) Bᵀ.
 *
 * <p>Every way adds to an entry of C its k terms a (-d b) one at a time and in order. Within a
 * {@link KernelFamily} the result is thus the same to the last bit for any tile, any block sizes
 * and any way of splitting C among calls. The exception is {@link BlasProduct}.
 */
interface Product {
  /** The part of C that is written. The old values of a fresh trapezoid count as zero. */
  enum Target {
    RECTANGLE,
    TRAPEZOID,
    FRESH_TRAPEZOID
  }

  void subtract(
      Target target,
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] b,
      int bOffset,
      int ldb,
      double[] c,
      int cOffset,
      int ldc);
}
