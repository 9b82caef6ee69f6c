package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import dev.midpath.core.Ranking;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.propagate.Domain;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;
import java.util.Objects;

/**
 * An optimal vertex of the LP with its cuts, as the families of cuts see it during one round.
 *
 * <p>The <em>variables</em> are the columns, followed by each row's activity. An activity is
 * integer if its row has whole coefficients on integer columns only. The bounds hold for every
 * integer solution, and may be tighter than the LP's.
 */
final class Vertex {
  /** Values closer than this count as equal when choosing; validity never rests on it. */
  static final double NEAR = 1e-6;

  /** A limit this close to a whole number is rounded to it, even outward. */
  static final double WHOLE_WITHIN = 1e-6;

  final WorkMeter meter;
  final Ranking ranking;
  final int columns;

  /** The rows from this one on are cuts. */
  final int modelRows;

  /** The most rows and variables that it and the families' buffers have room for. */
  final int mostRows;

  final int variables;
  final double[] value;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;
  final double[] dual;
  final double[] rowNorm;
  final VariableBounds variableUpper;
  final VariableBounds variableLower;
  SparseMatrix byColumn;
  SparseMatrix byRow;
  int rows;

  private final Relaxation lp;

  Vertex(Relaxation lp, int mostRows, WorkMeter meter) {
    this.lp = lp;
    this.mostRows = mostRows;
    this.meter = meter;
    ranking = new Ranking(meter);
    byColumn = lp.padded().matrix;
    byRow = lp.byRow();
    columns = lp.stated().columns();
    modelRows = lp.stated().rows();
    variables = columns + mostRows;
    value = new double[variables];
    lower = new double[variables];
    upper = new double[variables];
    integer = Arrays.copyOf(lp.stated().integer, variables);
    dual = new double[mostRows];
    rowNorm = new double[mostRows];
    variableUpper = new VariableBounds(columns, true);
    variableLower = new VariableBounds(columns, false);
    for (int i = 0; i < modelRows; i++) {
      describeRow(i);
    }
  }

  /** Moves to the relaxation's last optimum, under bounds that hold in the whole tree. */
  void load(Domain global) {
    System.arraycopy(lp.values(), 0, value, 0, columns);
    System.arraycopy(lp.duals(), 0, dual, 0, lp.rows());
    measure(global);
  }

  /** Moves to the nearest point within the bounds. It has no duals and no tableau. */
  void load(Domain global, double[] point) {
    for (int j = 0; j < columns; j++) {
      value[j] = global.clamp(j, point[j]);
    }
    measure(global);
  }

  private void measure(Domain global) {
    byColumn = lp.padded().matrix;
    byRow = lp.byRow();
    rows = lp.rows();
    System.arraycopy(global.lower, 0, lower, 0, columns);
    System.arraycopy(global.upper, 0, upper, 0, columns);
    for (int i = 0; i < rows; i++) {
      value[columns + i] = byRow.columnDot(i, value);
      if (i >= modelRows) {
        describeRow(i);
      }
    }
    variableUpper.clear();
    variableLower.clear();
    meter.add(2.0 * (byRow.start[rows] + columns + rows));
  }

  /** Keeps, for each column and side, the implication that is tightest here. */
  void adopt(Implications implications) {
    for (int k = 0; k < implications.trigger().length; k++) {
      variableBounds(implications.isUpper()[k])
          .consider(
              this, implications.column()[k], implications.trigger()[k], implications.bound()[k]);
    }
    meter.add(6.0 * implications.trigger().length);
  }

  /** Puts a solve with the factors on the meter. */
  void chargeSimplex() {
    lp.chargeSimplex();
  }

  Simplex simplex() {
    return Objects.requireNonNull(lp.simplex());
  }

  VariableBounds variableBounds(boolean above) {
    return above ? variableUpper : variableLower;
  }

  double statedUpper(int column) {
    return lp.stated().upper[column];
  }

  double bound(int variable, boolean above) {
    return above ? upper[variable] : lower[variable];
  }

  double distance(int variable, boolean above) {
    return Math.max(
        0, above ? upper[variable] - value[variable] : value[variable] - lower[variable]);
  }

  /** The distance to the nearer of the simple and the variable bound on one side. */
  double leastDistance(int variable, boolean above) {
    VariableBounds bounds = variableBounds(above);
    return bounds.has(variable)
        ? Math.max(0, bounds.distance[variable])
        : distance(variable, above);
  }

  /** Whether the variable bound on one side closes the column's whole range. */
  boolean isGated(int variable, boolean above) {
    VariableBounds bounds = variableBounds(above);
    return bounds.has(variable)
        && Math.abs(bounds.step[variable]) >= upper[variable] - lower[variable];
  }

  boolean nearerUpper(int variable) {
    return distance(variable, true) < distance(variable, false);
  }

  /** How far a row's activity is from its nearer limit. */
  double slack(int row) {
    return Math.min(distance(columns + row, true), distance(columns + row, false));
  }

  boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  boolean isBinary(int variable) {
    return variable < columns && integer[variable] && lower[variable] == 0 && upper[variable] == 1;
  }

  double literalValue(int literal) {
    double x = value[Implications.columnOf(literal)];
    return Implications.isOne(literal) ? x : 1 - x;
  }

  /** The distance to the nearest whole number, or zero for a continuous variable. */
  double fractionality(int variable) {
    return integer[variable] ? Math.abs(value[variable] - Math.rint(value[variable])) : 0;
  }

  private void describeRow(int row) {
    boolean whole = true;
    double squares = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      double coefficient = byRow.value[k];
      whole &= integer[byRow.index[k]] && coefficient == Math.rint(coefficient);
      squares += coefficient * coefficient;
    }
    int activity = columns + row;
    rowNorm[row] = Math.sqrt(squares);
    double rowLower = lp.padded().rowLower[row];
    double rowUpper = lp.padded().rowUpper[row];
    integer[activity] = whole;
    lower[activity] = whole ? Math.ceil(rowLower - WHOLE_WITHIN) : rowLower;
    upper[activity] = whole ? Math.floor(rowUpper + WHOLE_WITHIN) : rowUpper;
  }
}
