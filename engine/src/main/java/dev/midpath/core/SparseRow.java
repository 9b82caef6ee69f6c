package dev.midpath.core;

import java.util.Arrays;

/** The row {@code lower <= sum of values[k] * x[columns[k]] <= upper}. Its columns ascend. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record SparseRow(int[] columns, double[] values, double lower, double upper) {
  public double activity(double[] x) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }

  /** The distance from the activity to the nearer limit; negative if the row is violated. */
  public double slack(double[] x) {
    double activity = activity(x);
    return Math.min(activity - lower, upper - activity);
  }

  /** The slack in units of the largest term, with each value counted as one at least. */
  public double relativeSlack(double[] x) {
    double largest = Double.MIN_NORMAL;
    for (int k = 0; k < columns.length; k++) {
      largest = Math.max(largest, Math.abs(values[k]) * Math.max(1, Math.abs(x[columns[k]])));
    }
    return slack(x) / largest;
  }

  /** Whether no activity lies between the limits. A row without terms has the tolerance. */
  public boolean isImpossible(double tolerance) {
    return lower > upper
        || lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY
        || (columns.length == 0 && (lower > tolerance || upper < -tolerance));
  }

  /** Takes terms in any order. Those in one column add up, and zeros are left out. */
  public static SparseRow of(int[] columns, double[] values, double lower, double upper) {
    long[] order = new long[columns.length];
    Arrays.setAll(order, k -> (long) columns[k] << 32 | k);
    Arrays.sort(order);
    int[] index = new int[order.length];
    double[] sum = new double[order.length];
    int length = 0;
    for (long term : order) {
      int column = (int) (term >> 32);
      double value = values[(int) term];
      if (length > 0 && index[length - 1] == column) {
        value += sum[--length];
      }
      if (value != 0) {
        index[length] = column;
        sum[length++] = value;
      }
    }
    return new SparseRow(Arrays.copyOf(index, length), Arrays.copyOf(sum, length), lower, upper);
  }
}
