package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;

/**
 * An optimal vertex of the LP with its cuts, as the separators see it during one round.
 *
 * <p>The <em>variables</em> are the columns, followed by each row's activity. An activity is
 * integer if its row has whole coefficients on integer columns only. The bounds hold for every
 * integer solution, and may be tighter than the LP's.
 */
final class Vertex {
  /** Values closer than this count as equal when choosing; validity never rests on it. */
  static final double NEAR = 1e-6;

  final Simplex simplex;
  final SparseMatrix byColumn;
  final SparseMatrix byRow;
  final int columns;
  final int rows;
  final int variables;

  /** The rows from this one on are cuts. */
  final int modelRows;

  final double[] value;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;
  final double[] dual;
  final double[] rowNorm;
  final VariableBounds variableUpper;
  final VariableBounds variableLower;

  /** The separators' work on this vertex, in the simplex method's units. */
  long work;

  Vertex(Problem lp, int modelRows, Simplex simplex, Domain domain) {
    this.simplex = simplex;
    this.modelRows = modelRows;
    byColumn = lp.matrix;
    byRow = byColumn.transpose();
    columns = lp.columns();
    rows = lp.rows();
    variables = columns + rows;
    value = new double[variables];
    dual = new double[rows];
    rowNorm = new double[rows];
    simplex.copyValues(value);
    simplex.copyDuals(dual);
    lower = Arrays.copyOf(domain.lower, variables);
    upper = Arrays.copyOf(domain.upper, variables);
    integer = Arrays.copyOf(lp.integer, variables);
    for (int i = 0; i < rows; i++) {
      describeRow(i, lp.rowLower[i], lp.rowUpper[i]);
    }
    variableUpper = new VariableBounds(columns, true);
    variableLower = new VariableBounds(columns, false);
    work = 4L * byRow.nonzeros();
  }

  /** Keeps, for each column and side, the implication that is tightest here. */
  void adopt(Implications implications) {
    for (int k = 0; k < implications.trigger.length; k++) {
      variableBounds(implications.isUpper[k])
          .consider(this, implications.column[k], implications.trigger[k], implications.bound[k]);
    }
    work += 2L * implications.trigger.length;
  }

  VariableBounds variableBounds(boolean above) {
    return above ? variableUpper : variableLower;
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

  private void describeRow(int row, double rowLower, double rowUpper) {
    boolean whole = true;
    double squares = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      double coefficient = byRow.value[k];
      whole &= integer[byRow.index[k]] && coefficient == Math.rint(coefficient);
      squares += coefficient * coefficient;
    }
    int activity = columns + row;
    rowNorm[row] = Math.sqrt(squares);
    value[activity] = byRow.columnDot(row, value);
    integer[activity] = whole;
    lower[activity] = whole ? Math.ceil(rowLower - Domain.WHOLE_WITHIN) : rowLower;
    upper[activity] = whole ? Math.floor(rowUpper + Domain.WHOLE_WITHIN) : rowUpper;
  }
}
