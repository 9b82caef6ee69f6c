package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;

/** A sum of products with the accuracy of twice the working precision (Ogita, Rump and Oishi). */
public final class AccurateSum {
  /** Splits a double into two halves whose products are exact (Dekker). */
  private static final double SPLITTER = 0x1p27 + 1;

  private double sum;
  private double error;

  public void start(double first) {
    sum = first;
    error = 0;
  }

  public void add(double a, double b) {
    error += lostByAdding(sum, a, b);
    sum += a * b;
  }

  public double value() {
    return sum + error;
  }

  /** A cost less the inner product of a column with y. */
  public double lessColumn(double cost, SparseMatrix matrix, int column, double[] y) {
    start(cost);
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      add(-matrix.value[k], y[matrix.index[k]]);
    }
    return value();
  }

  /** What {@code sum + a * b} loses to rounding; zero if a factor is too large to split. */
  public static double lostByAdding(double sum, double a, double b) {
    double product = a * b;
    double aHigh = high(a);
    double bHigh = high(b);
    double inProduct =
        aHigh * bHigh
            - product
            + aHigh * (b - bHigh)
            + (a - aHigh) * bHigh
            + (a - aHigh) * (b - bHigh);
    double next = sum + product;
    double taken = next - sum;
    double lost = inProduct + ((sum - (next - taken)) + (product - taken));
    return Double.isFinite(lost) ? lost : 0;
  }

  private static double high(double value) {
    double scaled = SPLITTER * value;
    return scaled - (scaled - value);
  }
}
