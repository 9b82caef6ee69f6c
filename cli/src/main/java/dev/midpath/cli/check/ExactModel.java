package dev.midpath.cli.check;

import dev.midpath.Model;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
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
  }

  /** A fraction may have lost this share to a file that shows only so many digits. */
  private static final double FIFTEEN_DIGITS = 5e-15;

  /** A continuous value that looks whole may still be off by this many units in its last place. */
  private static final double LAST_PLACES = 2;

  /** Up to here, doubles hold every whole number. */
  private static final double LARGEST_EXACT = 0x1p53;

  final ModelData data;
  private final SparseMatrix matrix;

  public ExactModel(Model model) {
    data = ModelData.behind(model);
    matrix = data.toMatrix();
  }

  /** By row. */
  Sums times(double[] x) {
    Sums sums = new Sums(matrix.rows);
    for (int j = 0; j < matrix.columns; j++) {
      BigDecimal factor = new BigDecimal(x[j]);
      for (int k = matrix.start[j]; x[j] != 0 && k < matrix.start[j + 1]; k++) {
        sums.add(matrix.index[k], factor.multiply(new BigDecimal(matrix.value[k])));
      }
    }
    return sums;
  }

  /**
   * By row: how far it can have moved when a true solution and its data were rounded. Whole
   * coefficients and the whole values of integer columns were not.
   */
  double[] rowRounding(double[] x) {
    double[] rounding = new double[matrix.rows];
    for (int j = 0; j < matrix.columns; j++) {
      boolean discrete =
          data.columns.isInteger(j) || data.columns.lower(j) == data.columns.upper(j);
      boolean exact = discrete && Math.abs(x[j]) <= LARGEST_EXACT;
      double inValue = Math.max(roundingOf(x[j]), exact ? 0 : LAST_PLACES * Math.ulp(x[j]));
      for (int k = matrix.start[j]; x[j] != 0 && k < matrix.start[j + 1]; k++) {
        double coefficient = matrix.value[k];
        double moved = Math.abs(coefficient) * inValue + Math.abs(x[j]) * roundingOf(coefficient);
        rounding[matrix.index[k]] = Math.min(Double.MAX_VALUE, rounding[matrix.index[k]] + moved);
      }
    }
    return rounding;
  }

  private static double roundingOf(double number) {
    return number == Math.rint(number) ? 0 : FIFTEEN_DIGITS * Math.abs(number);
  }

  /** By column: its cost times {@code costWeight}, less its coefficients times the multipliers. */
  Sums reducedCosts(int costWeight, double[] y) {
    BigDecimal[] negated =
        Arrays.stream(y).mapToObj(value -> new BigDecimal(-value)).toArray(BigDecimal[]::new);
    Sums sums = new Sums(matrix.columns);
    for (int j = 0; j < matrix.columns; j++) {
      sums.add(j, new BigDecimal(costWeight * data.columns.cost(j)));
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        if (y[matrix.index[k]] != 0) {
          sums.add(j, negated[matrix.index[k]].multiply(new BigDecimal(matrix.value[k])));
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
        sum.add(0, new BigDecimal(data.columns.cost(j)).multiply(new BigDecimal(x[j])));
      }
    }
    return sum;
  }

  BigDecimal objective(double[] x) {
    return cost(x).value[0].add(new BigDecimal(data.objectiveConstant));
  }

  /** For each row, its largest coefficient if that is below one, or else one. */
  double[] rowScales() {
    double[] scale = new double[matrix.rows];
    for (int k = 0; k < matrix.nonzeros(); k++) {
      scale[matrix.index[k]] = Math.max(scale[matrix.index[k]], Math.abs(matrix.value[k]));
    }
    Arrays.setAll(scale, i -> scale[i] == 0 ? 1 : Math.min(1, scale[i]));
    return scale;
  }

  String rowName(int row) {
    return data.rows.names().get(row);
  }

  String columnName(int column) {
    return data.columns.names().get(column);
  }
}
