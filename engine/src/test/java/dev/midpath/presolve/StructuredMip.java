package dev.midpath.presolve;

import static dev.midpath.oracle.Problems.INF;

import dev.midpath.core.Problem;
import dev.midpath.oracle.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Small mixed-integer problems made of the rows and columns that presolve looks for. Most rows hold
 * at one hidden point, and no cost pulls toward a missing bound.
 */
final class StructuredMip {
  private final Random random;
  private final int binaries;
  private final int integers;
  private final int columns;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final double[] hidden;
  private final List<double[]> rows = new ArrayList<>();

  private StructuredMip(long seed) {
    random = new Random(IndexTable.mix(seed));
    binaries = random.nextInt(2, 7);
    integers = binaries + random.nextInt(3);
    columns = integers + random.nextInt(4);
    cost = new double[columns];
    lower = new double[columns];
    upper = new double[columns];
    hidden = new double[columns];
  }

  static Problem of(long seed) {
    return new StructuredMip(seed).build();
  }

  private Problem build() {
    for (int j = 0; j < columns; j++) {
      drawColumn(j);
    }
    int favourite = random.nextInt(7);
    for (int left = random.nextInt(1, 9); left > 0; left--) {
      drawRow(random.nextBoolean() ? favourite : random.nextInt(7));
    }
    if (random.nextInt(3) == 0) {
      copyColumn(random.nextInt(columns), random.nextInt(columns));
    }
    for (double[] row : rows) {
      setLimits(row);
    }
    return Problems.withIntegers(
        Problems.of(cost, lower, upper, rows.toArray(double[][]::new)), integers);
  }

  private void drawColumn(int j) {
    cost[j] = random.nextInt(4) == 0 ? 0 : random.nextInt(-5, 6);
    lower[j] = j < binaries || random.nextBoolean() ? 0 : random.nextInt(-2, 2);
    int width = j < binaries ? 1 : random.nextInt(1, 4);
    upper[j] = lower[j] + width;
    hidden[j] = lower[j] + (random.nextInt(3) == 0 ? 0 : random.nextInt(width + 1));
    if (j >= integers && random.nextInt(4) == 0) {
      upper[j] += 0.5;
    }
    if (j >= binaries && j >= integers - 1 && cost[j] >= 0 && random.nextInt(3) == 0) {
      upper[j] = INF;
    }
  }

  /** Until {@link #setLimits}, the ends of a row hold the room below and above the hidden point. */
  private void drawRow(int kind) {
    double[] row = new double[columns + 2];
    row[0] = INF;
    switch (kind) {
      case 0 -> packing(row);
      case 1 -> covering(row);
      case 2 -> gate(row);
      case 3 -> {
        fill(row, integers, 5, 1, 2, 3, 4, 6, 7, -2, -5);
        row[columns + 1] = 0.5 * random.nextInt(6);
      }
      case 4 -> {
        fill(row, columns, random.nextInt(2, 5), 1, 1, -1, -1, 2, -2, 3, 0.5);
        row[0] = 0;
      }
      default -> {
        fill(row, columns, random.nextInt(1, 5), 1, -1, 2, -2, 3, -4, 1.5);
        row[0] = random.nextInt(4) == 0 ? random.nextInt(3) : INF;
        row[columns + 1] = random.nextInt(3);
      }
    }
    rows.add(row);
  }

  /** At most one of some literals, of which the hidden point sets the first or none. */
  private void packing(double[] row) {
    for (int left = random.nextInt(2, 5); left > 0; left--) {
      int j = random.nextInt(binaries);
      row[j + 1] = hidden[j] == 0 ? 1 : -1;
    }
    if (random.nextBoolean()) {
      row[columns + 1] = 1;
    } else {
      int j = random.nextInt(binaries);
      row[j + 1] = hidden[j] == 0 ? -1 : 1;
      row[0] = random.nextInt(3) == 0 ? 0 : INF;
    }
  }

  private void covering(double[] row) {
    fill(row, binaries, 4, -1);
    row[columns + 1] = Math.max(0, -activity(row) - 1);
  }

  private void gate(double[] row) {
    fill(row, columns, 2, 1);
    row[random.nextInt(binaries) + 1] = random.nextBoolean() ? -20 : -4;
    row[columns + 1] = Math.max(0, -activity(row));
  }

  private void fill(double[] row, int among, int count, double... values) {
    for (int left = count; left > 0; left--) {
      row[random.nextInt(among) + 1] = values[random.nextInt(values.length)];
    }
  }

  private void copyColumn(int from, int to) {
    double factor = new double[] {1, 1, -1, 2, 3, 0.5}[random.nextInt(6)];
    for (double[] row : rows) {
      row[to + 1] = factor * row[from + 1];
    }
    if (random.nextBoolean() && (upper[to] < INF || factor * cost[from] >= 0)) {
      cost[to] = factor * cost[from];
    }
  }

  private void setLimits(double[] row) {
    double level = activity(row) + (random.nextInt(25) == 0 ? 0.5 * random.nextInt(-4, 3) : 0);
    double scale = new double[] {1, 1, 1, -1, -1, 0.1, 7}[random.nextInt(7)];
    double from = scale * (level - row[0]);
    double to = scale * (level + row[columns + 1]);
    Arrays.setAll(row, place -> scale * row[place]);
    row[0] = Math.min(from, to);
    row[columns + 1] = Math.max(from, to);
  }

  private double activity(double[] row) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += row[j + 1] * hidden[j];
    }
    return sum;
  }
}
