package dev.midpath.linalg.dense;

/**
 * The loops down matrix columns that the blocked algorithms need beside a {@link Tile}. An instance
 * serves one thread.
 */
interface ColumnLoops {
  /** How far {@link #pack} may write past its last entry: the doubles in the widest vector. */
  int PACK_SLACK = 32;

  /** y += multiple x, over m entries. */
  void addColumn(int m, double multiple, double[] x, int xOffset, double[] y, int yOffset);

  /** y += A w for an m × 4 matrix A, adding the columns in order. */
  void addFourColumns(
      int m,
      double[] a,
      int aOffset,
      int lda,
      double w0,
      double w1,
      double w2,
      double w3,
      double[] y,
      int yOffset);

  /** The inner product of m entries. */
  double dot(int m, double[] x, int xOffset, double[] y, int yOffset);

  /** x -= Aᵀ y for an m × 4 matrix A. */
  void subtractFourDots(
      int m, double[] a, int aOffset, int lda, double[] y, int yOffset, double[] x, int xOffset);

  /** x *= multiple, over m entries. */
  void scale(int m, double multiple, double[] x, int xOffset);

  /** Copies a few entries between different arrays. */
  void copy(int m, double[] from, int fromOffset, double[] to, int toOffset);

  /**
   * Writes the m × k matrix A diag(scale) with leading dimension {@code step}. Whatever lies
   * between its columns, and the {@link #PACK_SLACK} entries after the last, may be overwritten.
   */
  void pack(
      int m,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] scale,
      int scaleOffset,
      double[] packed,
      int packedOffset,
      int step);

  /** y -= A x for an m × k matrix A. */
  default void subtractColumns(
      int m,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    int p = 0;
    for (; p + 4 <= k; p += 4) {
      int at = xOffset + p;
      addFourColumns(
          m, a, aOffset + p * lda, lda, -x[at], -x[at + 1], -x[at + 2], -x[at + 3], y, yOffset);
    }
    for (; p < k; p++) {
      addColumn(m, -x[xOffset + p], a, aOffset + p * lda, y, yOffset);
    }
  }

  /** x -= Aᵀ y for an m × k matrix A. */
  default void subtractDots(
      int m,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] y,
      int yOffset,
      double[] x,
      int xOffset) {
    int p = 0;
    for (; p + 4 <= k; p += 4) {
      subtractFourDots(m, a, aOffset + p * lda, lda, y, yOffset, x, xOffset + p);
    }
    for (; p < k; p++) {
      x[xOffset + p] -= dot(m, a, aOffset + p * lda, y, yOffset);
    }
  }
}
