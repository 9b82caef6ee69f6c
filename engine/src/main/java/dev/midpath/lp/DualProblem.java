package dev.midpath.lp;

import dev.midpath.core.Extension;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.stream.IntStream;

/**
 * The dual of an LP, written as a minimisation of its own, and the way back from its solutions.
 *
 * <p>Each column x is measured from an anchor: its lower bound, else its upper, else zero. It gives
 * the dual a row aᵀy ≤ c, ≥ c or = c in those three cases. Each finite row limit gives a column y,
 * and the second bound of a column gives a column w ≥ 0 that relaxes its row. The dual's normal
 * equations have one row for each of the LP's columns, so they are the smaller for a tall LP.
 */
final class DualProblem {
  private static final double INF = Double.POSITIVE_INFINITY;

  final Problem problem;

  private final Problem primal;
  private final double[] anchor;

  /** The primal row that each column y prices. The columns w come after these. */
  private final int[] rowOf;

  DualProblem(Problem primal) {
    this.primal = primal;
    anchor = new double[primal.columns()];
    for (int j = 0; j < anchor.length; j++) {
      double bound = Double.isFinite(primal.lower[j]) ? primal.lower[j] : primal.upper[j];
      anchor[j] = Double.isFinite(bound) ? bound : 0;
    }
    Extension dual = new Extension(-primal.objective(anchor));
    rowOf = priceRows(dual);
    for (int j = 0; j < anchor.length; j++) {
      boolean hasLower = Double.isFinite(primal.lower[j]);
      boolean onlyUpper = !hasLower && Double.isFinite(primal.upper[j]);
      dual.addRow(hasLower ? -INF : primal.cost[j], onlyUpper ? INF : primal.cost[j]);
      double width = primal.upper[j] - primal.lower[j];
      if (Double.isFinite(width)) {
        dual.put(j, dual.addColumn(0, INF, false, width), -1);
      }
    }
    problem = dual.toProblem();
  }

  /** The primal values and duals that a solution of the dual stands for. */
  LpSolution restore(LpSolution dual) {
    double[] x = new double[primal.columns()];
    for (int j = 0; j < x.length; j++) {
      x[j] = Math.max(primal.lower[j], Math.min(primal.upper[j], anchor[j] - dual.y[j]));
    }
    double[] y = new double[primal.rows()];
    for (int k = 0; k < rowOf.length; k++) {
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
    double[] x = new double[problem.columns()];
    for (int k = 0; k < x.length; k++) {
      int j = k < rowOf.length ? 0 : problem.matrix.index[problem.matrix.start[k]];
      double wanted =
          k < rowOf.length
              ? solution.y[rowOf[k]]
              : primal.matrix.columnDot(j, solution.y) - primal.cost[j];
      x[k] = Math.max(problem.lower[k], Math.min(problem.upper[k], wanted));
    }
    return new LpSolution(x, y, null);
  }

  /** Adds the columns y, of which an equation has one that is free, and returns their rows. */
  private int[] priceRows(Extension dual) {
    SparseMatrix byRow = primal.matrix.transpose();
    IntStream.Builder priced = IntStream.builder();
    for (int i = 0; i < primal.rows(); i++) {
      boolean equation = primal.rowLower[i] == primal.rowUpper[i];
      for (int side = 0; side < (equation ? 1 : 2); side++) {
        boolean isLower = side == 0;
        double limit = isLower ? primal.rowLower[i] : primal.rowUpper[i];
        if (Double.isFinite(limit)) {
          double cost = byRow.columnDot(i, anchor) - limit;
          int y = dual.addColumn(isLower && !equation ? 0 : -INF, isLower ? INF : 0, false, cost);
          dual.putColumn(y, byRow, i);
          priced.add(i);
        }
      }
    }
    return priced.build().toArray();
  }
}
