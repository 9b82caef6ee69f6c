package dev.midpath.linalg.dense;

import java.util.Arrays;

/** The dense kernels as column-by-column loops. */
final class PlainKernels implements DenseKernels {
  @Override
  public void gemm(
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
      for (int p = 0; p < k; p++) {
        subtract(
            m,
            d[dOffset + p] * b[bOffset + j + p * ldb],
            a,
            aOffset + p * lda,
            c,
            cOffset + j * ldc);
      }
    }
  }

  @Override
  public void syrk(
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
      int ldc) {
    for (int j = 0; j < n; j++) {
      gemm(
          m - j,
          1,
          k,
          a,
          aOffset + j,
          lda,
          d,
          dOffset,
          a,
          aOffset + j,
          lda,
          c,
          cOffset + j + j * ldc,
          ldc);
    }
  }

  @Override
  public void syrkOverwrite(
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
      int ldc) {
    for (int j = 0; j < n; j++) {
      Arrays.fill(c, cOffset + j + j * ldc, cOffset + m + j * ldc, 0);
    }
    syrk(m, n, k, a, aOffset, lda, d, dOffset, c, cOffset, ldc);
  }

  @Override
  public void trsm(
      int m,
      int n,
      double[] l,
      int lOffset,
      int ldl,
      double[] d,
      int dOffset,
      double[] b,
      int bOffset,
      int ldb) {
    for (int j = 0; j < n; j++) {
      gemm(m, 1, j, b, bOffset, ldb, d, dOffset, l, lOffset + j, ldl, b, bOffset + j * ldb, ldb);
      divide(m, d[dOffset + j], b, bOffset + j * ldb);
    }
  }

  @Override
  public int factor(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] floor,
      double[] replacement) {
    int replaced = 0;
    for (int j = 0; j < n; j++) {
      int diagonal = aOffset + j + j * lda;
      syrk(m - j, 1, j, a, aOffset + j, lda, d, dOffset, a, diagonal, lda);
      if (!(Math.signum(replacement[dOffset + j]) * a[diagonal] > floor[dOffset + j])) {
        a[diagonal] = replacement[dOffset + j];
        replaced++;
      }
      d[dOffset + j] = a[diagonal];
      divide(m - j - 1, a[diagonal], a, diagonal + 1);
    }
    return replaced;
  }

  @Override
  public void forward(
      int m,
      int n,
      double[] l,
      int lOffset,
      int ldl,
      double[] x,
      int xOffset,
      double[] below,
      int belowOffset) {
    for (int j = 0; j < n; j++) {
      subtract(n - j - 1, x[xOffset + j], l, lOffset + j * ldl + j + 1, x, xOffset + j + 1);
      subtract(m - n, x[xOffset + j], l, lOffset + j * ldl + n, below, belowOffset);
    }
  }

  @Override
  public void backward(
      int m,
      int n,
      double[] l,
      int lOffset,
      int ldl,
      double[] x,
      int xOffset,
      double[] below,
      int belowOffset) {
    for (int j = n - 1; j >= 0; j--) {
      for (int i = j + 1; i < m; i++) {
        x[xOffset + j] -=
            l[lOffset + i + j * ldl] * (i < n ? x[xOffset + i] : below[belowOffset + i - n]);
      }
    }
  }

  private static void subtract(
      int n, double multiple, double[] x, int xOffset, double[] y, int yOffset) {
    for (int i = 0; i < n; i++) {
      y[yOffset + i] -= multiple * x[xOffset + i];
    }
  }

  private static void divide(int n, double divisor, double[] x, int offset) {
    for (int i = 0; i < n; i++) {
      x[offset + i] /= divisor;
    }
  }
}
