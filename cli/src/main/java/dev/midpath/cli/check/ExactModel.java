package dev.midpath.cli.check;

import dev.midpath.Model;
import java.math.BigDecimal;
import java.util.Arrays;

/** A model's products with a vector. Every double is a finite decimal, so none is rounded. */
public final class ExactModel {
  /** Sums of products, and for each the sum of its terms' sizes. */
  static final class Sums {
    final BigDecimal[] value;
    final BigDecimal[] size;

    Sums(int count) {
      value = new BigDecimal[count];
      Arrays.fill(value, BigDecimal.ZERO);
      size = value.clone();
    }

    void add(int index, BigDecimal term) {
      value[index] = value[index].add(term);
      size[index] = size[index].add(term.abs());
    }

    /** Adds a multiple of one of another's sums, with the sizes of all its terms. */
    void add(int index, BigDecimal factor, Sums other, int otherIndex) {
      value[index] = value[index].add(factor.multiply(other.value[otherIndex]));
      size[index] = size[index].add(factor.abs().multiply(other.size[otherIndex]));
    }
  }

  /** A fraction may have lost this share to a file that shows only so many digits. */
  private static final double FIFTEEN_DIGITS = 5e-15;

  /** A continuous value that looks whole may still be off by this many units in its last place. */
  private static final double LAST_PLACES = 2;

  /** Up to here, doubles hold every whole number. */
  private static final double LARGEST_EXACT = 0x1p53;

  private static final BigDecimal HALF = new BigDecimal("0.5");

  final Model model;

  /** The Q of the objective's ½ xᵀQx. */
  final Quadratic quadratic;

  final Axis rows;
  final Axis columns;
  private final CompressedColumns matrix;

  public ExactModel(Model model) {
    this.model = model;
    matrix = CompressedColumns.ofRows(model);
    quadratic = new Quadratic(model.quadraticTerms());
    rows = Axis.rows(model);
    columns = Axis.columns(model);
  }

  boolean isInteger(int column) {
    return model.variable(column).isInteger();
  }

  /** Whether a column's bounds leave it more than one value. */
  boolean isOpen(int column) {
    return columns.lower(column) < columns.upper(column);
  }

  /** By row. */
  Sums times(double[] x) {
    Sums sums = new Sums(rows.size());
    for (int j = 0; j < columns.size(); j++) {
      BigDecimal factor = new BigDecimal(x[j]);
      for (int k = matrix.start[j]; x[j] != 0 && k < matrix.start[j + 1]; k++) {
        sums.add(matrix.row[k], factor.multiply(new BigDecimal(matrix.value[k])));
      }
    }
    return sums;
  }

  /**
   * By row: how far it can have moved when a true solution and its data were rounded. Whole
   * coefficients and the whole values of integer columns were not.
   */
  double[] rowRounding(double[] x) {
    double[] rounding = new double[rows.size()];
    for (int j = 0; j < columns.size(); j++) {
      double inValue = roundingOf(j, x[j]);
      for (int k = matrix.start[j]; x[j] != 0 && k < matrix.start[j + 1]; k++) {
        double coefficient = matrix.value[k];
        double moved = Math.abs(coefficient) * inValue + Math.abs(x[j]) * roundingOf(coefficient);
        rounding[matrix.row[k]] = Math.min(Double.MAX_VALUE, rounding[matrix.row[k]] + moved);
      }
    }
    return rounding;
  }

  /** How far a column's value can have moved. */
  double roundingOf(int column, double value) {
    boolean discrete = isInteger(column) || columns.lower(column) == columns.upper(column);
    boolean exact = discrete && Math.abs(value) <= LARGEST_EXACT;
    return Math.max(roundingOf(value), exact ? 0 : LAST_PLACES * Math.ulp(value));
  }

  static double roundingOf(double number) {
    return number == Math.rint(number) ? 0 : FIFTEEN_DIGITS * Math.abs(number);
  }

  /** By column: its cost times {@code costWeight}, less its coefficients times the multipliers. */
  Sums reducedCosts(int costWeight, double[] y) {
    BigDecimal[] negated =
        Arrays.stream(y).mapToObj(value -> new BigDecimal(-value)).toArray(BigDecimal[]::new);
    Sums sums = new Sums(columns.size());
    for (int j = 0; j < columns.size(); j++) {
      sums.add(j, new BigDecimal(costWeight * model.variable(j).cost()));
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        if (y[matrix.row[k]] != 0) {
          sums.add(j, negated[matrix.row[k]].multiply(new BigDecimal(matrix.value[k])));
        }
      }
    }
    return sums;
  }

  /** The costs times x, as a single sum. */
  Sums cost(double[] x) {
    Sums sum = new Sums(1);
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        sum.add(0, new BigDecimal(model.variable(j).cost()).multiply(new BigDecimal(x[j])));
      }
    }
    return sum;
  }

  /** Qx, by column up to the order of Q. */
  Sums hessianTimes(double[] x) {
    Quadratic q = quadratic;
    BigDecimal[] exact = new BigDecimal[q.diagonal.length];
    Arrays.setAll(exact, j -> new BigDecimal(x[j]));
    Sums sums = new Sums(exact.length);
    for (int j = 0; j < exact.length; j++) {
      sums.add(j, exact[j].multiply(new BigDecimal(q.diagonal[j])));
      for (int k = q.below.start[j]; k < q.below.start[j + 1]; k++) {
        if (x[j] != 0 || x[q.below.row[k]] != 0) {
          BigDecimal entry = new BigDecimal(q.below.value[k]);
          sums.add(j, entry.multiply(exact[q.below.row[k]]));
          sums.add(q.below.row[k], entry.multiply(exact[j]));
        }
      }
    }
    return sums;
  }

  /** ½ xᵀQx, as a single sum, from x and Qx. */
  static Sums quadraticPart(double[] x, Sums product) {
    Sums sum = new Sums(1);
    for (int j = 0; j < product.value.length; j++) {
      sum.add(0, HALF.multiply(new BigDecimal(x[j])), product, j);
    }
    return sum;
  }

  /** The objective without its function, as a single sum, from x and Qx. */
  Sums objective(double[] x, Sums product) {
    Sums sum = cost(x);
    sum.add(0, new BigDecimal(model.objectiveConstant()));
    sum.add(0, BigDecimal.ONE, quadraticPart(x, product), 0);
    return sum;
  }

  /**
   * For each row, its largest coefficient if that is below one and the row is linear, or else one.
   */
  double[] rowScales() {
    double[] scale = new double[rows.size()];
    for (int k = 0; k < matrix.start[columns.size()]; k++) {
      scale[matrix.row[k]] = Math.max(scale[matrix.row[k]], Math.abs(matrix.value[k]));
    }
    Arrays.setAll(
        scale,
        i -> scale[i] == 0 || model.row(i).function().isPresent() ? 1 : Math.min(1, scale[i]));
    return scale;
  }

  String rowName(int row) {
    return rows.name(row);
  }

  String columnName(int column) {
    return columns.name(column);
  }
}
