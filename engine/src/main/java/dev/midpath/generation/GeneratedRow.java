package dev.midpath.generation;

import dev.midpath.check.RowTolerances;
import dev.midpath.core.AccurateSum;
import dev.midpath.core.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row that a separator found. Its columns ascend, and it gains terms as columns are priced in.
 */
public final class GeneratedRow {
  /** What the separator's author knows the row by. */
  public final Object source;

  final double lower;
  final double upper;

  /** The rounds in a row that have ended with this one far from tight. */
  int idleRounds;

  private int[] columns;
  private double[] values;
  private int length;
  private boolean tidy = true;

  public GeneratedRow(Object source, int capacity, double lower, double upper) {
    this.source = source;
    this.lower = lower;
    this.upper = upper;
    columns = new int[capacity];
    values = new double[capacity];
  }

  /** Terms may come in any order, and those in one column add up. */
  public void addTerm(int column, double value) {
    if (length == columns.length) {
      columns = Arrays.copyOf(columns, 2 * length + 1);
      values = Arrays.copyOf(values, 2 * length + 1);
    }
    tidy &= value != 0 && (length == 0 || columns[length - 1] < column);
    columns[length] = column;
    values[length++] = value;
  }

  /** Ask for it before the terms, since it puts them in order. */
  int length() {
    if (!tidy) {
      sortAndMerge();
    }
    return length;
  }

  int column(int k) {
    return columns[k];
  }

  double value(int k) {
    return values[k];
  }

  double activity(double[] x) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }

  /** The distance from the activity to the nearer limit; negative if the row is violated. */
  double slack(double[] x) {
    double activity = activity(x);
    return Math.min(activity - lower, upper - activity);
  }

  /** The slack in units of the largest term, with each value counted as one at least. */
  double relativeSlack(double[] x) {
    double largest = Double.MIN_NORMAL;
    for (int k = 0; k < length(); k++) {
      largest = Math.max(largest, Math.abs(values[k]) * Math.max(1, Math.abs(x[columns[k]])));
    }
    return slack(x) / largest;
  }

  /** Whether no activity lies between the limits. */
  boolean isImpossible() {
    return lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY;
  }

  /** By the rule that holds for the model's own rows. */
  boolean isViolated(double[] x, Problem problem, double tolerance) {
    double largest = length() == 0 ? 1 : 0;
    double size = 0;
    for (int k = 0; k < length; k++) {
      largest = Math.max(largest, Math.abs(values[k]));
      size += Math.abs(values[k] * x[columns[k]]);
    }
    double allowed = tolerance * Math.min(1, largest);
    double excess = -slack(x) - allowed;
    boolean clear = Math.abs(excess) > RowTolerances.doubtShare(length) * size;
    return clear ? excess > 0 : missBeyondRounding(x, problem) > allowed;
  }

  private double missBeyondRounding(double[] x, Problem problem) {
    double sum = 0;
    double lost = 0;
    double rounding = 0;
    for (int k = 0; k < length; k++) {
      double value = x[columns[k]];
      lost += AccurateSum.lostByAdding(sum, values[k], value);
      sum += values[k] * value;
      rounding += RowTolerances.rounding(values[k], problem, columns[k], value);
    }
    return Math.max(sum - upper + lost, lower - sum - lost) - rounding;
  }

  private void sortAndMerge() {
    long[] order = new long[length];
    Arrays.setAll(order, k -> (long) columns[k] << 32 | k);
    Arrays.sort(order);
    double[] given = values.clone();
    length = 0;
    for (long term : order) {
      int column = (int) (term >> 32);
      double value = given[(int) term];
      if (length > 0 && columns[length - 1] == column) {
        value += values[--length];
      }
      if (value != 0) {
        columns[length] = column;
        values[length++] = value;
      }
    }
    tidy = true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GeneratedRow that
        && lower == that.lower
        && upper == that.upper
        && length() == that.length()
        && Arrays.equals(columns, 0, length, that.columns, 0, length)
        && Arrays.equals(values, 0, length, that.values, 0, length);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int k = 0; k < length(); k++) {
      hash = 1_000_003 * hash + columns[k] + Double.hashCode(values[k]);
    }
    return hash;
  }
}
