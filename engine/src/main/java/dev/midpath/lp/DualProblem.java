package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The dual of an LP, written as a minimisation of its own, and the way back from its solutions.
 *
 * <p>Each column x is measured from an anchor: its lower bound, else its upper, else zero. It gives
 * the dual a row aᵀy ≤ c, ≥ c or = c in those three cases. Each finite row limit gives a column y,
 * and the second bound of a column gives a column w ≥ 0 that relaxes its row. The dual's normal
 * equations have one row for each of the LP's columns, so they are the smaller for a tall LP.
 */
final class DualProblem {
  private static final int NO_ROW = -1;

  final Problem problem;

  private final Problem primal;
  private final double[] anchor;
  private final int[] start;
  private final int[] index;
  private final double[] value;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;

  /** The primal row that each column prices. */
  private final int[] rowOf;

  private int columns;

  DualProblem(Problem primal) {
    this.primal = primal;
    int count = primal.columns();
    int most = 2 * primal.rows() + count;
    anchor = new double[count];
    start = new int[most + 1];
    index = new int[2 * primal.matrix.nonzeros() + count];
    value = new double[index.length];
    cost = new double[most];
    lower = new double[most];
    upper = new double[most];
    rowOf = new int[most];
    double[] rowLower = new double[count];
    double[] rowUpper = new double[count];
    for (int j = 0; j < count; j++) {
      boolean hasLower = Double.isFinite(primal.lower[j]);
      boolean onlyUpper = !hasLower && Double.isFinite(primal.upper[j]);
      anchor[j] = hasLower ? primal.lower[j] : onlyUpper ? primal.upper[j] : 0;
      rowLower[j] = hasLower ? Double.NEGATIVE_INFINITY : primal.cost[j];
      rowUpper[j] = onlyUpper ? Double.POSITIVE_INFINITY : primal.cost[j];
    }
    priceRows();
    priceSecondBounds();
    problem =
        new Problem(
            new SparseMatrix(count, columns, start, index, value),
            Arrays.copyOf(cost, columns),
            -primal.objective(anchor),
            Arrays.copyOf(lower, columns),
            Arrays.copyOf(upper, columns),
            rowLower,
            rowUpper,
            new boolean[columns]);
  }

  /** The primal values and duals that a solution of the dual stands for. */
  LpSolution restore(LpSolution dual) {
    double[] x = new double[primal.columns()];
    for (int j = 0; j < x.length; j++) {
      x[j] = Math.max(primal.lower[j], Math.min(primal.upper[j], anchor[j] - dual.y[j]));
    }
    double[] y = new double[primal.rows()];
    for (int k = 0; k < columns && rowOf[k] != NO_ROW; k++) {
      y[rowOf[k]] += dual.x[k];
    }
    return new LpSolution(x, y, null);
  }

  /** The inverse of {@link #restore}. A value of NaN is taken to be at its anchor. */
  LpSolution project(LpSolution solution) {
    double[] y = new double[primal.columns()];
    for (int j = 0; j < y.length; j++) {
      y[j] = Double.isNaN(solution.x[j]) ? 0 : anchor[j] - solution.x[j];
    }
    double[] x = new double[columns];
    for (int k = 0; k < columns; k++) {
      int j = rowOf[k] == NO_ROW ? index[start[k]] : 0;
      double wanted =
          rowOf[k] == NO_ROW
              ? primal.matrix.columnDot(j, solution.y) - primal.cost[j]
              : solution.y[rowOf[k]];
      x[k] = Math.max(lower[k], Math.min(upper[k], wanted));
    }
    return new LpSolution(x, y, null);
  }

  private void priceRows() {
    SparseMatrix byRow = primal.matrix.transpose();
    for (int i = 0; i < primal.rows(); i++) {
      if (primal.rowLower[i] == primal.rowUpper[i]) {
        priceLimit(
            byRow, i, primal.rowLower[i], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      } else {
        priceLimit(byRow, i, primal.rowLower[i], 0, Double.POSITIVE_INFINITY);
        priceLimit(byRow, i, primal.rowUpper[i], Double.NEGATIVE_INFINITY, 0);
      }
    }
  }

  private void priceLimit(SparseMatrix byRow, int row, double limit, double least, double most) {
    if (Double.isFinite(limit)) {
      int length = byRow.columnLength(row);
      System.arraycopy(byRow.index, byRow.start[row], index, start[columns], length);
      System.arraycopy(byRow.value, byRow.start[row], value, start[columns], length);
      endColumn(length, byRow.columnDot(row, anchor) - limit, least, most, row);
    }
  }

  private void priceSecondBounds() {
    for (int j = 0; j < primal.columns(); j++) {
      double width = primal.upper[j] - primal.lower[j];
      if (Double.isFinite(width)) {
        index[start[columns]] = j;
        value[start[columns]] = -1;
        endColumn(1, width, 0, Double.POSITIVE_INFINITY, NO_ROW);
      }
    }
  }

  private void endColumn(int length, double columnCost, double least, double most, int row) {
    cost[columns] = columnCost;
    lower[columns] = least;
    upper[columns] = most;
    rowOf[columns] = row;
    start[columns + 1] = start[columns] + length;
    columns++;
  }
}
