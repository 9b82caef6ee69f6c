package dev.midpath.bench.model;

import java.util.Random;

/**
 * A small random LP in plain arrays, for benchmarks that time the building of a model too.
 *
 * <p>It maximises a profit over boxed variables. The rows' limits lie around a point inside the
 * box, so there is an optimum: of every five rows three are capacities, one is a demand and one is
 * an equation. All numbers have at most two decimals, as data that people enter do.
 */
public final class SmallLp {
  public final double[] profit;
  public final double[] upper;
  public final double[][] coefficient;
  public final double[] rowLower;
  public final double[] rowUpper;
  public final String[] columnName;
  public final String[] rowName;

  /** Each coefficient is nonzero with the probability {@code density}. */
  public SmallLp(int rows, int columns, double density, Random random) {
    profit = new double[columns];
    upper = new double[columns];
    columnName = new String[columns];
    int[] inside = new int[columns];
    for (int j = 0; j < columns; j++) {
      profit[j] = (100 + random.nextInt(1900)) / 100.0;
      inside[j] = 1 + random.nextInt(10);
      upper[j] = inside[j] + 5 + random.nextInt(40);
      columnName[j] = "x" + j;
    }
    coefficient = new double[rows][columns];
    rowLower = new double[rows];
    rowUpper = new double[rows];
    rowName = new String[rows];
    for (int i = 0; i < rows; i++) {
      int hundredths = 0;
      for (int j = 0; j < columns; j++) {
        int entry = random.nextDouble() < density ? 10 + random.nextInt(990) : 0;
        coefficient[i][j] = entry / 100.0;
        hundredths += entry * inside[j];
      }
      int slack = i % 5 == 4 ? 0 : random.nextInt(1 + hundredths / 4);
      rowLower[i] = i % 5 < 3 ? Double.NEGATIVE_INFINITY : (hundredths - slack) / 100.0;
      rowUpper[i] = i % 5 == 3 ? Double.POSITIVE_INFINITY : (hundredths + slack) / 100.0;
      rowName[i] = "r" + i;
    }
  }
}
