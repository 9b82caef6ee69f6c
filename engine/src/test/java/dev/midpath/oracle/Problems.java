package dev.midpath.oracle;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small problems for tests, written out or drawn from a seed. */
public final class Problems {
  public static final double INF = Double.POSITIVE_INFINITY;

  private Problems() {}

  /** A continuous problem. Each row is its lower limit, its coefficients, and its upper limit. */
  public static Problem of(double[] cost, double[] lower, double[] upper, double[]... rows) {
    int columns = cost.length;
    int[] start = new int[columns + 1];
    int[] index = new int[columns * rows.length];
    double[] value = new double[index.length];
    int count = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows.length; i++) {
        if (rows[i][j + 1] != 0) {
          index[count] = i;
          value[count++] = rows[i][j + 1];
        }
      }
      start[j + 1] = count;
    }
    return new Problem(
        new SparseMatrix(rows.length, columns, start, index, value),
        cost,
        0,
        lower,
        upper,
        Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> row[columns + 1]).toArray(),
        new boolean[columns]);
  }

  public static double[] values(double... values) {
    return values;
  }

  /** The same problem with its first columns integer. */
  public static Problem withIntegers(Problem problem, int integers) {
    boolean[] integer = new boolean[problem.columns()];
    Arrays.fill(integer, 0, integers, true);
    return new Problem(
        problem.matrix,
        problem.cost,
        problem.offset,
        problem.lower,
        problem.upper,
        problem.rowLower,
        problem.rowUpper,
        integer);
  }

  /**
   * Small whole-number data, so ties and degeneracy are common. Integer columns come first and are
   * bounded; the others have bounds of every kind. Most rows hold at one hidden point and a few are
   * pushed off it, so all of optimal, infeasible and unbounded occur.
   */
  public static Problem random(Random random, int integers, int continuous, int rowCount) {
    int columns = integers + continuous;
    double[] cost = new double[columns];
    double[] lower = new double[columns];
    double[] upper = new double[columns];
    double[] hidden = new double[columns];
    for (int j = 0; j < columns; j++) {
      boolean binary = j < integers && random.nextBoolean();
      cost[j] = random.nextInt(-6, 7);
      lower[j] = binary ? 0 : random.nextInt(-2, 2);
      int width = binary ? 1 : random.nextInt(4);
      upper[j] = lower[j] + width;
      hidden[j] = lower[j] + random.nextInt(width + 1);
      if (j >= integers) {
        lower[j] = random.nextInt(4) == 0 ? -INF : lower[j];
        upper[j] = random.nextInt(2) == 0 ? INF : upper[j];
      }
    }
    double[][] rows = new double[rowCount][];
    for (int i = 0; i < rowCount; i++) {
      boolean dependent = i > 0 && random.nextInt(10) == 0;
      rows[i] = dependent ? rows[random.nextInt(i)].clone() : randomRow(random, hidden);
    }
    return withIntegers(of(cost, lower, upper, rows), integers);
  }

  private static double[] randomRow(Random random, double[] hidden) {
    double[] row = new double[hidden.length + 2];
    double activity = random.nextInt(6) == 0 ? random.nextInt(-7, 8) : 0;
    for (int j = 0; j < hidden.length; j++) {
      row[j + 1] = random.nextInt(3) == 0 ? 0 : random.nextInt(-5, 6);
      activity += row[j + 1] * hidden[j];
    }
    int kind = random.nextInt(7);
    row[0] = kind < 2 ? -INF : activity - (kind == 6 ? 0 : random.nextInt(3));
    row[hidden.length + 1] =
        kind == 2 || kind == 3 ? INF : activity + (kind == 6 ? 0 : random.nextInt(3));
    return row;
  }

  /** Several knapsack rows over binaries, which takes a tree of some hundred nodes. */
  public static Problem knapsacks(Random random, int columns, int rowCount) {
    double[] cost = new double[columns];
    double[][] rows = new double[rowCount][columns + 2];
    for (double[] row : rows) {
      row[0] = -INF;
      for (int j = 0; j < columns; j++) {
        row[j + 1] = random.nextInt(10, 100);
        row[columns + 1] += row[j + 1] / 2;
        cost[j] -= row[j + 1] + 10 * random.nextDouble();
      }
    }
    double[] ones = new double[columns];
    Arrays.fill(ones, 1);
    return withIntegers(of(cost, new double[columns], ones, rows), columns);
  }

  /** Multiplies each row and each column of the matrix by its factor. The optimum stays. */
  public static Problem rescaled(Problem problem, double[] row, double[] column) {
    return transformed(
        problem,
        IntStream.range(0, row.length).toArray(),
        row,
        IntStream.range(0, column.length).toArray(),
        column);
  }

  /** Shuffles rows and columns, and rescales each by a factor from 1e-3 to 1e3. */
  public static Problem disguised(Problem problem, Random random) {
    return transformed(
        problem,
        shuffled(problem.rows(), random),
        random.doubles(problem.rows(), -3, 3).map(power -> Math.pow(10, power)).toArray(),
        shuffled(problem.columns(), random),
        random.doubles(problem.columns(), -3, 3).map(power -> Math.pow(10, power)).toArray());
  }

  private static int[] shuffled(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  private static Problem transformed(
      Problem problem, int[] rowOrder, double[] row, int[] columnOrder, double[] column) {
    SparseMatrix byRow = picked(problem.matrix, columnOrder, column).transpose();
    return new Problem(
        picked(byRow, rowOrder, row).transpose(),
        Arrays.stream(columnOrder).mapToDouble(j -> problem.cost[j] * column[j]).toArray(),
        problem.offset,
        Arrays.stream(columnOrder).mapToDouble(j -> problem.lower[j] / column[j]).toArray(),
        Arrays.stream(columnOrder).mapToDouble(j -> problem.upper[j] / column[j]).toArray(),
        Arrays.stream(rowOrder).mapToDouble(i -> problem.rowLower[i] * row[i]).toArray(),
        Arrays.stream(rowOrder).mapToDouble(i -> problem.rowUpper[i] * row[i]).toArray(),
        new boolean[problem.columns()]);
  }

  private static SparseMatrix picked(SparseMatrix matrix, int[] order, double[] factor) {
    int[] start = new int[order.length + 1];
    int[] index = new int[matrix.nonzeros()];
    double[] value = new double[index.length];
    int count = 0;
    for (int place = 0; place < order.length; place++) {
      for (int k = matrix.start[order[place]]; k < matrix.start[order[place] + 1]; k++) {
        index[count] = matrix.index[k];
        value[count++] = matrix.value[k] * factor[order[place]];
      }
      start[place + 1] = count;
    }
    return new SparseMatrix(matrix.rows, order.length, start, index, value);
  }

  /**
   * Minimises a positive cost over x ≥ 0 and Ax ≥ 1. The first rows are a random matrix with eight
   * entries to a column, whose bases and factors both fill in. The rest are empty and free.
   */
  public static Problem covering(Random random, int rows, int freeRows) {
    int columns = 2 * rows;
    int[] index =
        IntStream.range(0, columns)
            .flatMap(j -> random.ints(0, rows).distinct().limit(8))
            .toArray();
    int[] start = IntStream.rangeClosed(0, columns).map(j -> 8 * j).toArray();
    return new Problem(
        new SparseMatrix(
            rows + freeRows, columns, start, index, random.doubles(index.length, 1, 2).toArray()),
        random.doubles(columns, 1, 2).toArray(),
        0,
        new double[columns],
        IntStream.range(0, columns).mapToDouble(j -> INF).toArray(),
        IntStream.range(0, rows + freeRows).mapToDouble(i -> i < rows ? 1 : -INF).toArray(),
        IntStream.range(0, rows + freeRows).mapToDouble(i -> INF).toArray(),
        new boolean[columns]);
  }

  /**
   * A few binaries and small integers under many tight rows of every kind, built around a hidden
   * point, so that propagation, conflicts and cuts all have work to do.
   */
  public static Problem tangled(Random random, int integers, int continuous, int rowCount) {
    int columns = integers + continuous;
    double[] upper =
        IntStream.range(0, columns).mapToDouble(j -> j < integers && j % 5 > 0 ? 1 : 3).toArray();
    double[] hidden = Arrays.stream(upper).map(most -> random.nextInt((int) most + 1)).toArray();
    double[][] rows = new double[rowCount][columns + 2];
    for (double[] row : rows) {
      int largest = random.nextBoolean() ? 2 : 30;
      random
          .ints(random.nextInt(3, 9), 0, columns)
          .forEach(j -> row[j + 1] = random.nextInt(-largest, largest + 1));
      double activity = IntStream.range(0, columns).mapToDouble(j -> row[j + 1] * hidden[j]).sum();
      row[0] = random.nextInt(5) == 0 ? activity - random.nextInt(2) : -INF;
      row[columns + 1] = activity + random.nextInt(largest);
    }
    double[] cost =
        random
            .ints(columns, -20, 21)
            .asDoubleStream()
            .map(whole -> continuous > 0 ? whole * 1.0137 : whole)
            .toArray();
    return withIntegers(of(cost, new double[columns], upper, rows), integers);
  }
}
