package dev.midpath.linalg.dense;

/** The column loops in plain Java. They avoid {@link Math#fma}, which crawls without hardware. */
class ScalarColumnLoops implements ColumnLoops {
  @Override
  public void addColumn(int m, double multiple, double[] x, int xOffset, double[] y, int yOffset) {
    for (int i = 0; i < m; i++) {
      y[yOffset + i] += multiple * x[xOffset + i];
    }
  }

  @Override
  public void addFourColumns(
      int m,
      double[] a,
      int aOffset,
      int lda,
      double w0,
      double w1,
      double w2,
      double w3,
      double[] y,
      int yOffset) {
    for (int i = 0; i < m; i++) {
      int at = aOffset + i;
      y[yOffset + i] =
          y[yOffset + i]
              + a[at] * w0
              + a[at + lda] * w1
              + a[at + 2 * lda] * w2
              + a[at + 3 * lda] * w3;
    }
  }

  @Override
  public double dot(int m, double[] x, int xOffset, double[] y, int yOffset) {
    double sum = 0;
    for (int i = 0; i < m; i++) {
      sum += x[xOffset + i] * y[yOffset + i];
    }
    return sum;
  }

  @Override
  public void subtractFourDots(
      int m, double[] a, int aOffset, int lda, double[] y, int yOffset, double[] x, int xOffset) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int i = 0; i < m; i++) {
      double weight = y[yOffset + i];
      sum0 += a[aOffset + i] * weight;
      sum1 += a[aOffset + lda + i] * weight;
      sum2 += a[aOffset + 2 * lda + i] * weight;
      sum3 += a[aOffset + 3 * lda + i] * weight;
    }
    x[xOffset] -= sum0;
    x[xOffset + 1] -= sum1;
    x[xOffset + 2] -= sum2;
    x[xOffset + 3] -= sum3;
  }

  @Override
  public void scale(int m, double multiple, double[] x, int xOffset) {
    for (int i = 0; i < m; i++) {
      x[xOffset + i] *= multiple;
    }
  }

  @Override
  public void copy(int m, double[] from, int fromOffset, double[] to, int toOffset) {
    // Straight-line code, because both a compiled loop and arraycopy are slow to start.
    if (m > 4) {
      System.arraycopy(from, fromOffset, to, toOffset, m);
      return;
    }
    if (m > 0) {
      to[toOffset] = from[fromOffset];
    }
    if (m > 1) {
      to[toOffset + 1] = from[fromOffset + 1];
    }
    if (m > 2) {
      to[toOffset + 2] = from[fromOffset + 2];
    }
    if (m > 3) {
      to[toOffset + 3] = from[fromOffset + 3];
    }
  }

  @Override
  public void pack(
      int m,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] scale,
      int scaleOffset,
      double[] packed,
      int packedOffset,
      int step) {
    for (int i = 0; i < m; i++) {
      for (int p = 0; p < k; p++) {
        packed[packedOffset + i + p * step] = a[aOffset + i + p * lda] * scale[scaleOffset + p];
      }
    }
  }
}
