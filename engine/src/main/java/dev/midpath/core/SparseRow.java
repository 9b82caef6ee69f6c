package dev.midpath.core;

/** The row {@code lower <= sum of values[k] * x[columns[k]] <= upper}. Nobody writes its arrays. */
public final class SparseRow {
  /** Ascending, with no column twice. */
  public final int[] columns;

  public final double[] values;
  public final double lower;
  public final double upper;

  public SparseRow(int[] columns, double[] values, double lower, double upper) {
    this.columns = columns;
    this.values = values;
    this.lower = lower;
    this.upper = upper;
  }

  public double activity(double[] x) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }
}
