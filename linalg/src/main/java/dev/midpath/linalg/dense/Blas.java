package dev.midpath.linalg.dense;

/**
 * A loaded native BLAS. Threads may share it.
 *
 * <p>Only its matrix product is used. BLAS has no rank-k update with signed weights, LAPACK no
 * factorisation that replaces pivots, and the recursive algorithms put nearly all their arithmetic
 * into products anyway.
 */
public interface Blas {
  /** The name by which {@link BlasLoader} found it. */
  String name();

  /** One line on the library behind the binding. */
  String describe();

  /** Products with m n k below this cost more to hand over than to do in Java. */
  int leastVolume();

  /** A multiplier for one thread. */
  Multiplier newMultiplier();

  /** Runs on the caller's thread alone, and gives the same bits for the same call. */
  interface Multiplier {
    /**
     * C += A Bᵀ, where C is m × n, A is m × k and B is n × k, with no size zero. As with {@link
     * DenseKernels}, operands may be parts of one array, whose other parts other threads may write.
     */
    void multiplyAdd(
        int m,
        int n,
        int k,
        double[] a,
        int aOffset,
        int lda,
        double[] b,
        int bOffset,
        int ldb,
        double[] c,
        int cOffset,
        int ldc);
  }
}
