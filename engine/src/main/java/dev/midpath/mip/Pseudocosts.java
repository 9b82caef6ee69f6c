package dev.midpath.mip;

import java.util.Arrays;

/**
 * The mean rise of the objective per unit that branching has moved each column, down and up
 * (Bénichou and others). A column that has not been tried gets the mean over all that have.
 */
final class Pseudocosts {
  /** Indexed by 2 × column for down, and one more for up. The last two entries are the totals. */
  private final double[] sum;

  private final int[] count;
  private final int allColumns;

  Pseudocosts(int columns) {
    allColumns = columns;
    sum = new double[2 * columns + 2];
    count = new int[2 * columns + 2];
  }

  void record(int column, boolean up, double distance, double rise) {
    double perUnit = Math.max(0, rise) / distance;
    if (Double.isFinite(perUnit)) {
      add(place(column, up), perUnit);
      add(place(allColumns, up), perUnit);
    }
  }

  /** The expected rise from moving a column from this value to the next integer up or down. */
  double rise(int column, boolean up, double value) {
    int place = count[place(column, up)] > 0 ? place(column, up) : place(allColumns, up);
    double perUnit = count[place] > 0 ? sum[place] / count[place] : 1;
    return perUnit * (up ? Math.ceil(value) - value : value - Math.floor(value));
  }

  /** How many observations stand behind the less tried of a column's two directions. */
  int observations(int column) {
    return Math.min(count[place(column, false)], count[place(column, true)]);
  }

  /** The mean of one direction over all observations, per unit. */
  double mean(boolean up) {
    return rise(allColumns, up, 0.5) * 2;
  }

  /** Adds what a copy of {@code base} has observed since it was made. */
  void addNews(Pseudocosts copy, Pseudocosts base) {
    for (int place = 0; place < sum.length; place++) {
      sum[place] += copy.sum[place] - base.sum[place];
      count[place] =
          (int)
              Math.min(
                  Integer.MAX_VALUE, (long) count[place] + copy.count[place] - base.count[place]);
    }
  }

  /** Takes another's means for a column as one observation each, since its LP was another. */
  void inherit(int column, Pseudocosts other, int otherColumn) {
    for (int side = 0; side < 2; side++) {
      int from = place(otherColumn, side == 1);
      if (other.count[from] > 0) {
        record(column, side == 1, 1, other.sum[from] / other.count[from]);
      }
    }
  }

  void copyFrom(Pseudocosts other) {
    System.arraycopy(other.sum, 0, sum, 0, sum.length);
    System.arraycopy(other.count, 0, count, 0, count.length);
  }

  void clear() {
    Arrays.fill(sum, 0);
    Arrays.fill(count, 0);
  }

  private void add(int place, double perUnit) {
    if (count[place] < Integer.MAX_VALUE) {
      sum[place] += perUnit;
      count[place]++;
    }
  }

  private static int place(int column, boolean up) {
    return 2 * column + (up ? 1 : 0);
  }
}
