package dev.midpath.simplex;

import dev.midpath.core.Problem;
import dev.midpath.core.Scaling;
import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.function.Supplier;

/**
 * A problem as the simplex method sees it: scaled, with Ax + s = 0 and bounds on every variable.
 *
 * <p>The problem's columns come first, then one logical variable s per row, which is minus the
 * row's activity. Each variable has tolerances of its own, tight enough that what passes here also
 * passes on the unscaled problem.
 */
public final class SimplexForm {
  /** Leaves room for rounding between the method's test and the final check. */
  private static final double TOLERANCE_SHARE = 0.9;

  /** Below this a scaled tolerance would only chase rounding errors. */
  static final double LEAST_TOLERANCE = 1e-11;

  public final ExtensibleMatrix matrix;
  public final int columns;
  public final double[] cost;
  public final double[] lower;
  public final double[] upper;
  public final double[] primalTolerance;
  public final double[] dualTolerance;

  /** A value here, times this, is the problem's value or activity. Negative for logicals. */
  public final double[] unit;

  /** A cost here, times this, is the problem's. */
  public final double costUnit;

  private final double offset;
  private final double tolerance;

  public SimplexForm(Problem problem, double tolerance) {
    this(problem, tolerance, 0, 0);
  }

  SimplexForm(Problem problem, double tolerance, int spareRows, int spareNonzeros) {
    this.tolerance = TOLERANCE_SHARE * tolerance;
    SparseMatrix given = problem.matrix;
    columns = given.columns;
    offset = problem.offset;
    matrix = new ExtensibleMatrix(given, spareRows, spareNonzeros);
    int capacity = columns + matrix.rowCapacity;
    cost = new double[capacity];
    lower = new double[capacity];
    upper = new double[capacity];
    primalTolerance = new double[capacity];
    dualTolerance = new double[capacity];
    unit = new double[capacity];
    Scaling scaling = new Scaling(given);
    double[] rowLargest = new double[given.rows];
    for (int j = 0; j < columns; j++) {
      cost[j] = problem.cost[j] * scaling.column[j];
      for (int k = given.start[j]; k < given.start[j + 1]; k++) {
        int i = given.index[k];
        matrix.value[k] *= scaling.row[i] * scaling.column[j];
        rowLargest[i] = Math.max(rowLargest[i], Math.abs(given.value[k]));
      }
    }
    // Small costs are scaled up, or the dual tolerance would swallow them.
    costUnit = Math.min(1, Scaling.typicalSize(cost));
    for (int j = 0; j < columns; j++) {
      cost[j] /= costUnit;
      define(j, scaling.column[j], 1);
      setBounds(j, problem.lower[j], problem.upper[j]);
    }
    for (int i = 0; i < given.rows; i++) {
      define(columns + i, -1 / scaling.row[i], rowLargest[i]);
      setBounds(columns + i, problem.rowLower[i], problem.rowUpper[i]);
    }
  }

  public int rows() {
    return matrix.rows;
  }

  public int variables() {
    return columns + matrix.rows;
  }

  /** Sets a column's bounds or a row's limits, given in the problem's units. */
  void setBounds(int variable, double newLower, double newUpper) {
    boolean mirrored = unit[variable] < 0;
    lower[variable] = (mirrored ? newUpper : newLower) / unit[variable];
    upper[variable] = (mirrored ? newLower : newUpper) / unit[variable];
  }

  /** Appends rows under the columns' present scaling, each with its largest entry near one. */
  void appendRows(SparseMatrix byRow, double[] rowLower, double[] rowUpper, int newRows) {
    int first = rows();
    for (int i = first; i < newRows; i++) {
      double largest = 0;
      double largestScaled = 0;
      for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
        largest = Math.max(largest, Math.abs(byRow.value[k]));
        largestScaled = Math.max(largestScaled, Math.abs(byRow.value[k] * unit[byRow.index[k]]));
      }
      define(columns + i, largest == 0 ? -1 : -Scaling.nearestPowerOfTwo(largestScaled), largest);
      setBounds(columns + i, rowLower[i], rowUpper[i]);
    }
    matrix.appendRows(byRow, newRows);
    for (int j = 0; j < columns; j++) {
      for (int k = matrix.start[j + 1] - 1; k >= matrix.start[j] && matrix.index[k] >= first; k--) {
        matrix.value[k] *= -unit[j] / unit[columns + matrix.index[k]];
      }
    }
  }

  /** See {@link ExtensibleMatrix#keepRows}. */
  void keepRows(int[] place, int kept) {
    for (int i = 0; i < rows(); i++) {
      if (place[i] >= 0) {
        int to = columns + place[i];
        lower[to] = lower[columns + i];
        upper[to] = upper[columns + i];
        unit[to] = unit[columns + i];
        primalTolerance[to] = primalTolerance[columns + i];
        dualTolerance[to] = dualTolerance[columns + i];
      }
    }
    matrix.keepRows(place, kept);
  }

  /** Multiplies every tolerance by a factor below one, as far as rounding allows. */
  void tighten(double factor) {
    for (int j = 0; j < variables(); j++) {
      primalTolerance[j] = Math.max(LEAST_TOLERANCE, factor * primalTolerance[j]);
      dualTolerance[j] = Math.max(LEAST_TOLERANCE, factor * dualTolerance[j]);
    }
  }

  /** Runs a solve under the least tolerances, and then goes back to the present ones. */
  Ending underLeastTolerances(Supplier<Ending> solve) {
    double[] primal = primalTolerance.clone();
    double[] dual = dualTolerance.clone();
    tighten(0);
    Ending ending = solve.get();
    System.arraycopy(primal, 0, primalTolerance, 0, primal.length);
    System.arraycopy(dual, 0, dualTolerance, 0, dual.length);
    return ending;
  }

  double unscaleObjective(double value) {
    return value * costUnit + offset;
  }

  double scaleObjective(double value) {
    return (value - offset) / costUnit;
  }

  /** A row dual here, times this, is the problem's. */
  public double dualUnit(int row) {
    return -costUnit / unit[columns + row];
  }

  private void define(int variable, double variableUnit, double largestCoefficient) {
    unit[variable] = variableUnit;
    double size = Math.abs(variableUnit);
    double allowed = largestCoefficient == 0 ? 1 : Math.min(1, largestCoefficient);
    primalTolerance[variable] = Math.max(LEAST_TOLERANCE, tolerance * Math.min(1, allowed / size));
    dualTolerance[variable] = Math.max(LEAST_TOLERANCE, tolerance * Math.min(1, size / costUnit));
  }
}
