package dev.midpath.linalg.dense;

import java.util.Arrays;

/**
 * The product on a native library, which adds the terms in an order of its own.
 *
 * <p>Each pass writes a block of -B diag(d) to a buffer, since BLAS takes no weights. A triangle of
 * C is halved into rectangles, down to small squares that are computed whole into scratch.
 */
final class BlasProduct implements Product {
  /** The most rows of B, and the most terms, in one pass. It bounds the buffer. */
  private static final int BLOCK = 512;

  private static final int SQUARE = 32;

  private final Blas.Multiplier multiplier;
  private final int leastVolume;
  private final ColumnLoops loops;
  private final double[] negated = new double[TiledProduct.STREAMS];
  private final double[] square = new double[SQUARE * SQUARE];
  private double[] scaled = new double[0];

  // The pass under way: the columns of C from left, and the shape of the scaled block.
  private int left;
  private int width;
  private int depth;

  BlasProduct(Blas blas, ColumnLoops loops) {
    multiplier = blas.newMultiplier();
    leastVolume = blas.leastVolume();
    this.loops = loops;
  }

  boolean repaysACall(int m, int n, int k) {
    return (double) m * n * k >= leastVolume;
  }

  @Override
  public void subtract(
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
      int ldc) {
    if (target == Target.FRESH_TRAPEZOID) {
      for (int j = 0; j < n; j++) {
        Arrays.fill(c, cOffset + j + j * ldc, cOffset + m + j * ldc, 0);
      }
    }
    for (left = 0; left < n; left += BLOCK) {
      width = Math.min(BLOCK, n - left);
      for (int p = 0; p < k; p += BLOCK) {
        depth = Math.min(BLOCK, k - p);
        scale(b, bOffset + left + p * ldb, ldb, d, dOffset + p);
        if (target == Target.RECTANGLE) {
          addRectangle(0, m, left, width, a, aOffset + p * lda, lda, c, cOffset, ldc);
        } else {
          addTrapezoid(m, left, width, a, aOffset + p * lda, lda, c, cOffset, ldc);
        }
      }
    }
  }

  private void scale(double[] b, int bOffset, int ldb, double[] d, int dOffset) {
    scaled = TiledProduct.withRoom(scaled, width * depth);
    for (int p = 0; p < depth; p += negated.length) {
      int columns = Math.min(negated.length, depth - p);
      for (int q = 0; q < columns; q++) {
        negated[q] = -d[dOffset + p + q];
      }
      loops.pack(width, columns, b, bOffset + p * ldb, ldb, negated, 0, scaled, p * width, width);
    }
  }

  /** Updates n columns of C from column j, each from its diagonal down to row {@code bottom}. */
  private void addTrapezoid(
      int bottom,
      int j,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] c,
      int cOffset,
      int ldc) {
    if (n <= SQUARE) {
      addSmallTriangle(j, n, a, aOffset, lda, c, cOffset + j + j * ldc, ldc);
    } else {
      int half = TiledProduct.roundUp(n / 2, SQUARE);
      addTrapezoid(j + n, j, half, a, aOffset, lda, c, cOffset, ldc);
      addTrapezoid(j + n, j + half, n - half, a, aOffset, lda, c, cOffset, ldc);
    }
    addRectangle(j + n, bottom, j, n, a, aOffset, lda, c, cOffset, ldc);
  }

  private void addSmallTriangle(
      int j, int n, double[] a, int aOffset, int lda, double[] c, int corner, int ldc) {
    Arrays.fill(square, 0, n * n, 0);
    multiplier.multiplyAdd(n, n, depth, a, aOffset + j, lda, scaled, j - left, width, square, 0, n);
    for (int q = 0; q < n; q++) {
      loops.addColumn(n - q, 1, square, q + q * n, c, corner + q + q * ldc);
    }
  }

  private void addRectangle(
      int top,
      int bottom,
      int j,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] c,
      int cOffset,
      int ldc) {
    if (top < bottom) {
      int corner = cOffset + top + j * ldc;
      multiplier.multiplyAdd(
          bottom - top, n, depth, a, aOffset + top, lda, scaled, j - left, width, c, corner, ldc);
    }
  }
}
