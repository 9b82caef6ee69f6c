package dev.midpath.bench.hunt;

import static dev.midpath.bench.hunt.Specimen.INF;

import dev.midpath.bench.hunt.Specimen.Column;
import dev.midpath.bench.hunt.Specimen.Constraint;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Stretches a specimen's numbers until a unit beside them is near the last digit of a double. Rows
 * keep their distance from the planted point, so what was degenerate or just infeasible stays so.
 */
final class WideNumbers {
  private static final int LARGEST_POWER = 15;

  private final Specimen specimen;
  private final double[] planted;
  private final SplittableRandom random;

  WideNumbers(Specimen specimen, double[] planted, SplittableRandom random) {
    this.specimen = specimen;
    this.planted = planted;
    this.random = random;
  }

  /** Adds multiples of a large power of ten: to a single entry, as a big M, or all along a row. */
  void enlargeCoefficients() {
    double unit = power(6, LARGEST_POWER - 1);
    for (Constraint row : specimen.rows) {
      if (row != specimen.rows.get(0) && random.nextBoolean()) {
        continue;
      }
      int single = random.nextBoolean() ? random.nextInt(planted.length) : Specimen.NONE;
      for (int j = 0; j < planted.length; j++) {
        if (j == single || (single == Specimen.NONE && row.coefficient[j] != 0)) {
          double added = unit * between(-9, 9);
          row.coefficient[j] += added;
          shift(row, added * planted[j]);
        }
      }
    }
  }

  /** Moves some columns' planted values far from zero. Their bounds follow, or stay behind. */
  void moveFarOut() {
    double unit = power(8, LARGEST_POWER - 2);
    for (int j = 0; j < planted.length; j++) {
      if (j == 0 || random.nextBoolean()) {
        double move = unit * between(1, 3) + between(0, 9999);
        Column column = specimen.columns.get(j);
        column.upper += move;
        column.lower += random.nextBoolean() ? move : 0;
        for (Constraint row : specimen.rows) {
          shift(row, row.coefficient[j] * move);
        }
      }
    }
  }

  /** Writes large numbers for most missing bounds, and tenths into some limits. */
  void widenBoxes() {
    double usual = power(9, 19);
    for (Column column : specimen.columns) {
      double box = random.nextInt(4) == 0 ? power(9, 19) : usual;
      if (random.nextInt(8) > 0) {
        column.lower = Math.max(column.lower, -box);
        column.upper = Math.min(column.upper, box);
      }
    }
    for (Constraint row : specimen.rows) {
      int tenths = random.nextBoolean() ? between(-9, 9) : 0;
      row.lower = (10 * row.lower + tenths) / 10;
      row.upper = (10 * row.upper + tenths) / 10;
    }
    if (random.nextBoolean()) {
      // With costs along a row, the optimal face reaches out to the box.
      Constraint row = specimen.rows.get(0);
      for (int j = 0; j < planted.length; j++) {
        specimen.columns.get(j).cost = row.coefficient[j] * (row.lower > -INF ? 1 : -1);
      }
    }
  }

  /**
   * Holds each of the first columns to a large multiple of the next, so that the scales multiply.
   */
  void chainScales() {
    int links = between(1, Math.min(4, planted.length - 1));
    List<Constraint> others = List.copyOf(specimen.rows);
    for (int j = 0; j < links; j++) {
      Column column = specimen.columns.get(j);
      column.upper = INF;
      Constraint link = new Constraint(new double[planted.length]);
      link.coefficient[j] = 1;
      link.coefficient[j + 1] = -power(3, Math.min(9, 18 / links));
      double level =
          random.nextBoolean() ? 0 : planted[j] + link.coefficient[j + 1] * planted[j + 1];
      int sides = between(0, 3);
      link.upper = sides < 3 ? level : INF;
      link.lower = sides > 1 ? level : -INF;
      for (Constraint row : others) {
        // Most rows let go of the column, or they would keep it small.
        if (row.coefficient[j] != 0 && random.nextInt(4) > 0) {
          shift(row, -row.coefficient[j] * planted[j]);
          row.coefficient[j] = 0;
        }
      }
      specimen.rows.add(link);
    }
  }

  /** The polynomial whose largest distance from some points is least. Its columns are powers. */
  void fitPolynomial() {
    int degree = between(2, 5);
    int points = degree + between(1, 3);
    int step = Math.max(1, (int) (Math.pow(power(6, LARGEST_POWER), 1.0 / degree) / points));
    for (int j = 0; j <= degree + 1; j++) {
      Column column = new Column();
      column.lower = j <= degree ? -INF : 0;
      column.cost = j <= degree ? 0 : 1;
      specimen.columns.add(column);
    }
    for (int point = 0; point < points; point++) {
      double at = point * step + random.nextInt(step);
      double height = between(0, 9);
      for (int side = -1; side <= 1; side += 2) {
        Constraint row = new Constraint(new double[degree + 2]);
        for (int j = 0; j <= degree; j++) {
          row.coefficient[j] = Math.pow(at, j);
        }
        row.coefficient[degree + 1] = side;
        row.lower = side > 0 ? height : -INF;
        row.upper = side > 0 ? INF : height;
        specimen.rows.add(row);
      }
    }
  }

  private static void shift(Constraint row, double by) {
    row.lower += by;
    row.upper += by;
  }

  private double power(int least, int most) {
    return Math.pow(10, between(least, most));
  }

  private int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }
}
