package dev.midpath.linalg.dense;

import java.util.Arrays;

/**
 * The product one column of C at a time. With nothing to set up, it wins on the smallest shapes.
 */
final class ColumnProduct implements Product {
  private final ColumnLoops loops;

  ColumnProduct(ColumnLoops loops) {
    this.loops = loops;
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
    for (int j = 0; j < n; j++) {
      int top = target == Target.RECTANGLE ? 0 : j;
      int cAt = cOffset + top + j * ldc;
      if (target == Target.FRESH_TRAPEZOID) {
        Arrays.fill(c, cAt, cAt + m - top, 0);
      }
      subtractFromColumn(
          m - top, k, a, aOffset + top, lda, d, dOffset, b, bOffset + j, ldb, c, cAt);
    }
  }

  /** The product for one column of C, and so one row of B. */
  void subtractFromColumn(
      int m,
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
      int cOffset) {
    int p = 0;
    for (; p + 4 <= k; p += 4) {
      int dAt = dOffset + p;
      int bAt = bOffset + p * ldb;
      loops.addFourColumns(
          m,
          a,
          aOffset + p * lda,
          lda,
          -d[dAt] * b[bAt],
          -d[dAt + 1] * b[bAt + ldb],
          -d[dAt + 2] * b[bAt + 2 * ldb],
          -d[dAt + 3] * b[bAt + 3 * ldb],
          c,
          cOffset);
    }
    for (; p < k; p++) {
      loops.addColumn(m, -d[dOffset + p] * b[bOffset + p * ldb], a, aOffset + p * lda, c, cOffset);
    }
  }
}
