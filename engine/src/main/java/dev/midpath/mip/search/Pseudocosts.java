package dev.midpath.mip.search;

import java.util.Arrays;

/**
 * The mean rise of the objective per unit that branching has moved each column, down and up
 * (Bénichou and others). A column that has not been tried gets the mean over all that have.
 */
public final class Pseudocosts {
  private static final int ALL_COLUMNS = -1;

  /** Two entries for each column, down and up, after two for all columns together. */
  private double[] sum;

  private int[] count;

  Pseudocosts(int columns) {
    sum = new double[2 * columns + 2];
    count = new int[2 * columns + 2];
  }

  public void record(int column, boolean up, double distance, double rise) {
    double perUnit = Math.max(0, rise) / distance;
    if (Double.isFinite(perUnit)) {
      add(place(column, up), perUnit);
      add(place(ALL_COLUMNS, up), perUnit);
    }
  }

  /** The expected rise from moving a column from this value to the next integer up or down. */
  public double rise(int column, boolean up, double value) {
    int place = count[place(column, up)] > 0 ? place(column, up) : place(ALL_COLUMNS, up);
    double perUnit = count[place] > 0 ? sum[place] / count[place] : 1;
    return perUnit * (up ? Math.ceil(value) - value : value - Math.floor(value));
  }

  /** How many observations stand behind the less tried of a column's two directions. */
  public int observations(int column) {
    return Math.min(count[place(column, false)], count[place(column, true)]);
  }

  /** The mean of one direction over all observations, per unit. */
  public double mean(boolean up) {
    return rise(ALL_COLUMNS, up, 0.5) * 2;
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

  /**
   * Puts another's means for a column in the place of these, each as so many observations at most.
   * A direction that the other has not tried stays as it is.
   */
  void adopt(int column, Pseudocosts other, int otherColumn, int mostObservations) {
    for (int side = 0; side < 2; side++) {
      int from = place(otherColumn, side == 1);
      int taken = Math.min(mostObservations, other.count[from]);
      if (taken > 0) {
        int to = place(column, side == 1);
        int all = place(ALL_COLUMNS, side == 1);
        double total = taken * (other.sum[from] / other.count[from]);
        sum[all] += total - sum[to];
        count[all] += taken - count[to];
        sum[to] = total;
        count[to] = taken;
      }
    }
  }

  void copyFrom(Pseudocosts other) {
    System.arraycopy(other.sum, 0, sum, 0, sum.length);
    System.arraycopy(other.count, 0, count, 0, count.length);
  }

  void growTo(int columns) {
    sum = Arrays.copyOf(sum, 2 * columns + 2);
    count = Arrays.copyOf(count, 2 * columns + 2);
  }

  private void add(int place, double perUnit) {
    if (count[place] < Integer.MAX_VALUE) {
      sum[place] += perUnit;
      count[place]++;
    }
  }

  private static int place(int column, boolean up) {
    return 2 * column + 2 + (up ? 1 : 0);
  }
}
