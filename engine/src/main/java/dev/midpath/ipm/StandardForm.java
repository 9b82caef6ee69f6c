package dev.midpath.ipm;

import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.core.Scaling;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the interior point sees it: scaled, with Ax = b and lower ≤ x ≤ upper.
 *
 * <p>The problem's columns come first. Each inequality row adds a slack column of −1 that measures
 * the activity from the row's limit nearest to zero. Costs and primal values are also scaled as
 * wholes, to a typical size of one, which gives the method's few absolute constants a meaning.
 * Every factor is a power of two. Only the bounds ever change, and the tangents of curved rows.
 */
final class StandardForm {
  final int rows;
  final int columns;
  final int structurals;

  /** A, with the rows of each column ascending. */
  final SparseMatrix matrix;

  final SparseMatrix byRow;
  final double[] rhs;
  final double[] cost;

  final Hessian hessian;

  /** Second derivatives for the Newton system: Q, or those of the rows that {@link #curves} has. */
  final Hessian curvature;

  final @Nullable Linearisation curves;

  /** c + Qx at the point last given to {@link #moveTo}. In an LP it is the costs' own array. */
  final double[] gradient;

  final double[] lower;
  final double[] upper;

  /** A value here, times this, is the problem's. */
  final double[] columnUnit;

  final double objectiveUnit;

  private final double[] dualUnit;
  private final double offset;

  StandardForm(Problem problem) {
    this(problem, null);
  }

  /**
   * @param curves what the problem is the tangents of, if it is
   */
  StandardForm(Problem problem, @Nullable Linearisation curves) {
    this.curves = curves;
    rows = problem.rows();
    structurals = problem.columns();
    Scaling scaling = new Scaling(problem.matrix);
    SparseMatrix scaled = scaledWithSlacks(problem, scaling);
    byRow = scaled.transpose();
    matrix = isSorted(scaled) ? scaled : byRow.transpose();
    columns = matrix.columns;
    rhs = new double[rows];
    for (int i = 0; i < rows; i++) {
      rhs[i] = limitNearestZero(problem.rowLower[i], problem.rowUpper[i]) * scaling.row[i];
    }
    cost = new double[columns];
    for (int j = 0; j < structurals; j++) {
      cost[j] = problem.cost[j] * scaling.column[j];
    }
    double primalUnit = Scaling.typicalSize(primalSizes(problem, scaling));
    double costUnit = Scaling.typicalSize(slopeSizes(problem.hessian, scaling, primalUnit));
    hessian =
        problem.isQuadratic()
            ? problem.hessian.scaled(scaling.column, primalUnit / costUnit)
            : Hessian.NONE;
    curvature = curves == null ? hessian : curves.curvature;
    gradient = isQuadratic() ? new double[columns] : cost;
    objectiveUnit = costUnit * primalUnit;
    offset = problem.offset;
    columnUnit = new double[structurals];
    for (int j = 0; j < structurals; j++) {
      cost[j] /= costUnit;
      columnUnit[j] = scaling.column[j] * primalUnit;
    }
    dualUnit = new double[rows];
    for (int i = 0; i < rows; i++) {
      rhs[i] /= primalUnit;
      dualUnit[i] = scaling.row[i] * costUnit;
    }
    lower = new double[columns];
    upper = new double[columns];
    for (int j = structurals; j < columns; j++) {
      int i = matrix.index[matrix.start[j]];
      lower[j] = problem.rowLower[i] * scaling.row[i] / primalUnit - rhs[i];
      upper[j] = problem.rowUpper[i] * scaling.row[i] / primalUnit - rhs[i];
    }
    setBounds(problem.lower, problem.upper);
  }

  void setBounds(double[] newLower, double[] newUpper) {
    for (int j = 0; j < structurals; j++) {
      lower[j] = newLower[j] / columnUnit[j];
      upper[j] = newUpper[j] / columnUnit[j];
    }
  }

  boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  boolean isFree(int column) {
    return lower[column] == Double.NEGATIVE_INFINITY && upper[column] == Double.POSITIVE_INFINITY;
  }

  boolean isQuadratic() {
    return !hessian.isZero();
  }

  boolean isLinear() {
    return curves == null && !isQuadratic();
  }

  /** A row's activity here, times this, is the problem's. */
  double rowUnit(int row) {
    return objectiveUnit / dualUnit[row];
  }

  void moveTo(double[] x) {
    if (isQuadratic()) {
      System.arraycopy(cost, 0, gradient, 0, columns);
      hessian.addProduct(x, gradient);
    }
  }

  double reducedCost(int column, double[] y) {
    return gradient[column] - matrix.columnDot(column, y);
  }

  double clamp(int column, double value) {
    return value < lower[column] ? lower[column] : value > upper[column] ? upper[column] : value;
  }

  double scaleObjective(double value) {
    return (value - offset) / objectiveUnit;
  }

  double unscaleObjective(double value) {
    return value * objectiveUnit + offset;
  }

  void scaleDuals(double[] unscaled, double[] y) {
    for (int i = 0; i < rows; i++) {
      y[i] = unscaled[i] / dualUnit[i];
    }
  }

  void unscaleDuals(double[] y, double[] unscaled) {
    for (int i = 0; i < rows; i++) {
      unscaled[i] = y[i] * dualUnit[i];
    }
  }

  private static SparseMatrix scaledWithSlacks(Problem problem, Scaling scaling) {
    SparseMatrix given = problem.matrix;
    int slacks = 0;
    for (int i = 0; i < given.rows; i++) {
      slacks += problem.rowLower[i] == problem.rowUpper[i] ? 0 : 1;
    }
    int[] start = Arrays.copyOf(given.start, given.columns + slacks + 1);
    int[] index = Arrays.copyOf(given.index, given.nonzeros() + slacks);
    double[] value = new double[index.length];
    for (int j = 0; j < given.columns; j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        value[k] = given.value[k] * scaling.row[index[k]] * scaling.column[j];
      }
    }
    int column = given.columns;
    for (int i = 0; i < given.rows; i++) {
      if (problem.rowLower[i] != problem.rowUpper[i]) {
        index[start[column]] = i;
        value[start[column]] = -1;
        start[column + 1] = start[column] + 1;
        column++;
      }
    }
    return new SparseMatrix(given.rows, column, start, index, value);
  }

  private static boolean isSorted(SparseMatrix matrix) {
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j] + 1; k < matrix.start[j + 1]; k++) {
        if (matrix.index[k] < matrix.index[k - 1]) {
          return false;
        }
      }
    }
    return true;
  }

  private static double limitNearestZero(double lower, double upper) {
    double limit = Math.abs(lower) <= Math.abs(upper) ? lower : upper;
    return Double.isFinite(limit) ? limit : 0;
  }

  /** The size of each column's slope at a value of typical size. */
  private double[] slopeSizes(Hessian given, Scaling scaling, double primalUnit) {
    double[] sizes = given.isZero() ? cost : cost.clone();
    for (int j = 0; j < given.order(); j++) {
      double bend = Math.abs(given.diagonal[j]) * scaling.column[j] * scaling.column[j];
      sizes[j] = bend == 0 ? sizes[j] : Math.abs(sizes[j]) + bend * primalUnit;
    }
    return sizes;
  }

  /** The right-hand sides, then the width of each column's range. */
  private double[] primalSizes(Problem problem, Scaling scaling) {
    double[] sizes = Arrays.copyOf(rhs, rows + structurals);
    for (int j = 0; j < structurals; j++) {
      sizes[rows + j] = (problem.upper[j] - problem.lower[j]) / scaling.column[j];
    }
    return sizes;
  }
}
