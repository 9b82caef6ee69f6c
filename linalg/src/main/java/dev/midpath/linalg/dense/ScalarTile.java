package dev.midpath.linalg.dense;

/** Four rows by two columns in plain Java: eight sums and their operands fit sixteen registers. */
final class ScalarTile extends Tile {
  private static final int ROWS = 4;
  private static final int COLUMNS = 2;

  ScalarTile() {
    super(ROWS, COLUMNS);
  }

  @Override
  void multiplyAdd(
      int k,
      double[] a,
      int aOffset,
      int aStep,
      double[] b,
      int bOffset,
      double[] from,
      int fromOffset,
      int fromStep,
      double[] to,
      int toOffset,
      int toStep) {
    double c00 = from[fromOffset];
    double c10 = from[fromOffset + 1];
    double c20 = from[fromOffset + 2];
    double c30 = from[fromOffset + 3];
    double c01 = from[fromOffset + fromStep];
    double c11 = from[fromOffset + fromStep + 1];
    double c21 = from[fromOffset + fromStep + 2];
    double c31 = from[fromOffset + fromStep + 3];
    int aAt = aOffset;
    for (int bAt = bOffset, end = bOffset + k * COLUMNS; bAt < end; bAt += COLUMNS) {
      double b0 = b[bAt];
      double b1 = b[bAt + 1];
      c00 += a[aAt] * b0;
      c01 += a[aAt] * b1;
      c10 += a[aAt + 1] * b0;
      c11 += a[aAt + 1] * b1;
      c20 += a[aAt + 2] * b0;
      c21 += a[aAt + 2] * b1;
      c30 += a[aAt + 3] * b0;
      c31 += a[aAt + 3] * b1;
      aAt += aStep;
    }
    to[toOffset] = c00;
    to[toOffset + 1] = c10;
    to[toOffset + 2] = c20;
    to[toOffset + 3] = c30;
    to[toOffset + toStep] = c01;
    to[toOffset + toStep + 1] = c11;
    to[toOffset + toStep + 2] = c21;
    to[toOffset + toStep + 3] = c31;
  }
}
