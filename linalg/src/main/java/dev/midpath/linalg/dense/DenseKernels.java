package dev.midpath.linalg.dense;

/**
 * The dense operations of a signed factorisation L D Lᵀ, where L is unit lower triangular and the
 * diagonal D has entries of either sign.
 *
 * <p>A matrix is passed as an array, an offset and a leading dimension: entry (i, j) is {@code
 * a[aOffset + i + j * lda]}. A lower trapezoid of m rows and n ≤ m columns is the entries with i ≥
 * j. Nothing outside the stated output is written, and nothing outside the stated input affects the
 * result, so operands may be disjoint parts of one array. Any size may be zero.
 *
 * <p>An instance owns its packing buffers and serves one thread. The buffers grow to a fixed limit,
 * after which no call allocates.
 */
public interface DenseKernels {
  /** C -= A diag(d) Bᵀ, where C is m × n, A is m × k and B is n × k. */
  void gemm(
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

  /**
   * Subtracts the first n columns of A diag(d) Aᵀ from the m × n lower trapezoid of C, where A is m
   * × k.
   */
  void syrk(
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] c,
      int cOffset,
      int ldc);

  /** As {@link #syrk} with C taken as zero, whatever it holds: C = -A diag(d) Aᵀ. */
  void syrkOverwrite(
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] c,
      int cOffset,
      int ldc);

  /** B = B L⁻ᵀ D⁻¹, where B is m × n and L is n × n. Only the part below L's diagonal is read. */
  void trsm(
      int m,
      int n,
      double[] l,
      int lOffset,
      int ldl,
      double[] d,
      int dOffset,
      double[] b,
      int bOffset,
      int ldb);

  /**
   * Eliminates the n pivots of an m × n lower trapezoid in order, leaving L below its diagonal and
   * the pivots both on its diagonal and in {@code d}.
   *
   * <p>Pivot j uses the place {@code dOffset + j} of {@code d}, {@code floor} and {@code
   * replacement}. It is expected to have the sign of its replacement. Unless that sign times the
   * pivot exceeds the floor, which a NaN never does, the replacement takes its place.
   *
   * @return how many pivots were replaced
   */
  int factor(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] floor,
      double[] replacement);

  /** y -= A x, where A is m × n. Splitting the rows among calls changes no bit. */
  void gemv(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset);

  /** y -= Aᵀ x, where A is m × n. Splitting the columns at multiples of four changes no bit. */
  void gemvTransposed(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset);

  /**
   * The forward step on a factored m × n trapezoid with unit triangle L₁ above the rectangle L₂.
   * The m entries of x are split in the same way: x₁ = L₁⁻¹ x₁, then x₂ -= L₂ x₁. D plays no part.
   */
  void forward(int m, int n, double[] l, int lOffset, int ldl, double[] x, int xOffset);

  /** The transpose of {@link #forward}: x₁ = L₁⁻ᵀ (x₁ - L₂ᵀ x₂). */
  void backward(int m, int n, double[] l, int lOffset, int ldl, double[] x, int xOffset);
}
