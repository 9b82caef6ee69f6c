package dev.midpath.mip.separate;

import static dev.midpath.oracle.Problems.INF;

import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small models with the structures that the separators look for. Integer columns come first. */
final class Structures {
  static final Run RUN = Solves.run(Settings.defaults());

  private final Random random;
  private final int integers;
  private final int columns;
  private final double[] lower;
  private final double[] upper;
  private final List<double[]> rows = new ArrayList<>();

  private Structures(Random random, int integers, int continuous) {
    this.random = random;
    this.integers = integers;
    columns = integers + continuous;
    lower = new double[columns];
    upper = new double[columns];
    Arrays.fill(upper, 1);
  }

  static Problem any(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> new Structures(random, 10, 0).knapsacks();
      case 1 -> new Structures(random, 5, 2).flows();
      case 2 -> new Structures(random, 3, 3).flows();
      case 3 -> new Structures(random, 8, 0).packing();
      case 4 -> new Structures(random, 6, 0).parity();
      case 5 -> new Structures(random, 4, 4).network();
      case 6 -> new Structures(random, 4, 3).modules();
      default -> Problems.random(random, 4, 2, 4);
    };
  }

  static Problem withRandomCosts(Problem model, Random random) {
    return withCosts(model, random.doubles(model.columns(), -10, 6).toArray());
  }

  /** The same solutions, under rows that are no longer whole and differ widely in size. */
  static Problem withScaledRows(Problem model, Random random) {
    double[] row = random.doubles(model.rows(), -3, 5).map(power -> Math.pow(10, power)).toArray();
    double[] column = new double[model.columns()];
    Arrays.fill(column, 1);
    return Problems.withIntegers(Problems.rescaled(model, row, column), model.integerCount());
  }

  /** What perfect probing would find: all pairs in conflict, and the tightest implied bounds. */
  static Implications probed(Problem model, List<double[]> corners) {
    int[] literals =
        IntStream.range(0, 2 * model.columns()).filter(l -> isBinary(model, l >> 1)).toArray();
    IntStream.Builder pairs = IntStream.builder();
    List<double[]> bounds = new ArrayList<>();
    for (int literal : literals) {
      List<double[]> held = corners.stream().filter(x -> holds(literal, x)).toList();
      for (int other : literals) {
        if (other >> 1 > literal >> 1 && held.stream().noneMatch(x -> holds(other, x))) {
          pairs.add(literal).add(other);
        }
      }
      for (int j = 0; j < model.columns() && !held.isEmpty(); j++) {
        int column = j;
        var range = held.stream().mapToDouble(x -> x[column]).summaryStatistics();
        if (!isBinary(model, j) && range.getMax() - range.getMin() < 1e3) {
          bounds.add(new double[] {literal, j, range.getMin()});
          bounds.add(new double[] {literal, j, range.getMax()});
        }
      }
    }
    int[] members = pairs.build().toArray();
    boolean[] isUpper = new boolean[bounds.size()];
    for (int k = 1; k < isUpper.length; k += 2) {
      isUpper[k] = true;
    }
    return new Implications(
        IntStream.rangeClosed(0, members.length / 2).map(k -> 2 * k).toArray(),
        members,
        bounds.stream().mapToInt(bound -> (int) bound[0]).toArray(),
        bounds.stream().mapToInt(bound -> (int) bound[1]).toArray(),
        isUpper,
        bounds.stream().mapToDouble(bound -> bound[2]).toArray());
  }

  private static Problem withCosts(Problem p, double[] cost) {
    return new Problem(p.matrix, cost, 0, p.lower, p.upper, p.rowLower, p.rowUpper, p.integer);
  }

  private static boolean isBinary(Problem model, int j) {
    return model.integer[j] && model.lower[j] == 0 && model.upper[j] == 1;
  }

  private static boolean holds(int literal, double[] x) {
    return x[Implications.columnOf(literal)] == (Implications.isOne(literal) ? 1 : 0);
  }

  private Problem knapsacks() {
    lower[0] = -random.nextInt(2);
    for (int i = random.nextInt(3); i >= 0; i--) {
      addDenseRow(30, random.nextBoolean() ? 1 : 0.37);
    }
    return build();
  }

  /**
   * Each continuous column is switched by a binary, from above or below, and perhaps only partly.
   */
  private Problem flows() {
    for (int j = integers; j < columns; j++) {
      int sign = random.nextInt(4) == 0 ? -1 : 1;
      double rest = random.nextInt(3) == 0 ? random.nextInt(-3, 4) : 0;
      double far = random.nextBoolean() ? INF : random.nextInt(2, 9);
      lower[j] = sign > 0 ? rest : rest - far;
      upper[j] = sign > 0 ? rest + far : rest;
      if (random.nextInt(8) > 0) {
        double capacity = random.nextInt(2, 16) / 2.0;
        boolean opensAtOne = random.nextInt(4) > 0;
        double leak = random.nextInt(6) == 0 ? 1 : 0;
        double[] row = newRow(sign * rest + (opensAtOne ? 0 : capacity) + leak);
        row[1 + j] = sign;
        row[1 + random.nextInt(integers)] = opensAtOne ? -capacity : capacity;
      }
    }
    for (int i = random.nextInt(2); i >= 0; i--) {
      addDenseRow(12, 1);
    }
    return build();
  }

  /** Two nodes with demands. Each is fed by a gated arc from outside and one from the other. */
  private Problem network() {
    for (int arc = 0; arc < integers; arc++) {
      upper[integers + arc] = INF;
      double[] gate = newRow(0);
      gate[1 + integers + arc] = 1;
      gate[1 + arc] = -random.nextInt(6, 30);
    }
    for (int node = 0; node < 2; node++) {
      double demand = random.nextInt(1, 9) / 2.0;
      double[] balance = newRow(demand + (random.nextInt(4) == 0 ? 2 : 0));
      balance[0] = demand;
      balance[1 + integers + node] = 1;
      balance[1 + integers + 2 + node] = 1;
      balance[1 + integers + 3 - node] = -1;
    }
    return build();
  }

  /** A node whose demand comes over two links, each built of modules. Two flows share the first. */
  private Problem modules() {
    Arrays.fill(upper, integers, columns, INF);
    for (int link = 0; link < 2; link++) {
      double[] capacity = newRow(random.nextInt(4) == 0 ? 1 : 0);
      for (int module = 2 * link; module < 2 * link + 2; module++) {
        upper[module] = random.nextInt(1, 3);
        capacity[1 + module] = -random.nextInt(2, 20);
      }
      capacity[1 + integers + link] = 1;
      capacity[columns] = link == 0 ? random.nextInt(1, 3) : 0;
    }
    double demand = random.nextInt(1, 30) / 2.0;
    double[] balance = newRow(demand + random.nextInt(2));
    balance[0] = demand;
    balance[1 + integers] = 1;
    balance[2 + integers] = 1;
    balance[columns] = random.nextInt(-1, 2);
    return build();
  }

  private Problem packing() {
    for (int i = 0; i < 10; i++) {
      double[] row = newRow(1);
      for (int j : random.ints(0, columns).distinct().limit(random.nextInt(2, 4)).toArray()) {
        row[1 + j] = random.nextInt(6) == 0 ? -1 : 1;
        row[columns + 1] += Math.min(0, row[1 + j]);
      }
    }
    return build();
  }

  private Problem parity() {
    for (int j = 0; j < columns; j++) {
      lower[j] = -random.nextInt(2);
      upper[j] = random.nextInt(1, 3);
    }
    for (int i = 0; i < 6; i++) {
      double[] row = newRow(random.nextInt(4));
      random.ints(3, 0, columns).forEach(j -> row[1 + j] += random.nextInt(4) == 0 ? -1 : 1);
      row[0] = random.nextInt(8) == 0 ? row[columns + 1] : -INF;
    }
    return build();
  }

  private void addDenseRow(int largest, double unit) {
    double[] row = newRow(0);
    double total = 0;
    for (int j = 0; j < columns; j++) {
      int size = j < integers ? random.nextInt(largest) : random.nextInt(1, 4);
      int sign = random.nextInt(5) == 0 ? 0 : random.nextInt(3) == 0 ? -1 : 1;
      row[1 + j] = unit * sign * size;
      total += sign * size * (j < integers ? 0.5 : 2);
    }
    double limit = unit * (Math.floor(total) + random.nextInt(-4, 5));
    int kind = random.nextInt(6);
    row[0] = kind < 3 ? -INF : limit;
    row[columns + 1] = kind == 3 ? INF : limit + (kind == 4 ? 3 : 0);
  }

  private double[] newRow(double atMost) {
    double[] row = new double[columns + 2];
    row[0] = -INF;
    row[columns + 1] = atMost;
    rows.add(row);
    return row;
  }

  private Problem build() {
    Problem relaxed = Problems.of(new double[columns], lower, upper, rows.toArray(double[][]::new));
    return Problems.withIntegers(relaxed, integers);
  }
}
