package dev.midpath.presolve;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;

/**
 * A small random LP built around a chosen optimal primal-dual pair, so its optimum is known.
 *
 * <p>Its numbers are small integers and its optimum is often degenerate. Some rows and columns are
 * short, some are multiples or sums of others, and some rows force their columns, so that every
 * rule finds work.
 */
final class PlantedLp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final Problem problem;
  final double optimum;

  private final Random random;
  private final int rows;
  private final int columns;
  private final double[][] matrix;
  private final double[] x;
  private final double[] lower;
  private final double[] upper;

  PlantedLp(long seed) {
    random = new Random(IndexTable.mix(seed));
    rows = 2 + random.nextInt(12);
    columns = 2 + random.nextInt(14);
    matrix = new double[rows][columns];
    x = new double[columns];
    lower = new double[columns];
    upper = new double[columns];
    double[] cost = new double[columns];
    for (int j = 0; j < columns; j++) {
      x[j] = random.nextInt(7) - 2;
      lower[j] = x[j] - distance();
      upper[j] = x[j] + distance();
      cost[j] = dual(lower[j] == x[j], upper[j] == x[j]);
    }
    fillMatrix();
    double[] rowLower = new double[rows];
    double[] rowUpper = new double[rows];
    for (int i = 0; i < rows; i++) {
      double activity = activity(i);
      boolean equation = random.nextInt(3) == 0;
      rowLower[i] = equation ? activity : activity - distance();
      rowUpper[i] = equation ? activity : activity + distance();
      double y = dual(rowLower[i] == activity, rowUpper[i] == activity);
      for (int j = 0; j < columns; j++) {
        cost[j] += y * matrix[i][j];
      }
    }
    problem =
        new Problem(
            sparse(matrix), cost, 3, lower, upper, rowLower, rowUpper, new boolean[columns]);
    optimum = problem.objective(x);
  }

  static SparseMatrix sparse(double[][] dense) {
    int columns = dense[0].length;
    int[] start = new int[columns + 1];
    int[] index = new int[dense.length * columns];
    double[] value = new double[index.length];
    int used = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < dense.length; i++) {
        if (dense[i][j] != 0) {
          index[used] = i;
          value[used++] = dense[i][j];
        }
      }
      start[j + 1] = used;
    }
    return new SparseMatrix(
        dense.length, columns, start, Arrays.copyOf(index, used), Arrays.copyOf(value, used));
  }

  private double distance() {
    return switch (random.nextInt(5)) {
      case 0, 1 -> INFINITY;
      case 2 -> 1 + random.nextInt(6);
      default -> 0;
    };
  }

  private double dual(boolean atLower, boolean atUpper) {
    return (atLower ? random.nextInt(3) : 0) - (atUpper ? random.nextInt(3) : 0);
  }

  private double coefficient() {
    return (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
  }

  private double activity(int i) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += matrix[i][j] * x[j];
    }
    return sum;
  }

  private void fillMatrix() {
    int longestRow = 3 + random.nextInt(6);
    for (int i = 0; i < rows; i++) {
      switch (random.nextInt(10)) {
        case 0 -> addEarlierRows(i, 1);
        case 1 -> addEarlierRows(i, 2);
        case 2 -> fillAtBounds(i);
        default -> {
          for (int left = 1 + random.nextInt(longestRow); left > 0; left--) {
            matrix[i][random.nextInt(columns)] = coefficient();
          }
        }
      }
    }
    for (int copies = random.nextInt(3); copies > 0; copies--) {
      copyColumn(random.nextInt(columns), random.nextInt(columns), coefficient());
    }
  }

  private void addEarlierRows(int i, int count) {
    for (int added = 0; added < count && i > 0; added++) {
      double[] source = matrix[random.nextInt(i)];
      double factor = coefficient();
      for (int j = 0; j < columns; j++) {
        matrix[i][j] += factor * source[j];
      }
    }
  }

  /** Makes a row whose activity at the optimum is an end of its range. */
  private void fillAtBounds(int i) {
    double sign = Math.signum(coefficient());
    for (int j = 0; j < columns; j++) {
      if ((x[j] == lower[j] || x[j] == upper[j]) && random.nextInt(3) == 0) {
        matrix[i][j] = Math.abs(coefficient()) * (x[j] == lower[j] ? sign : -sign);
      }
    }
  }

  private void copyColumn(int from, int to, double factor) {
    for (double[] row : matrix) {
      row[to] = factor * row[from];
    }
  }
}
