package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/** What presolve left of an LP, and the way from its solutions back to the original's. */
public final class Reduced {
  private final Problem original;
  private final Problem problem;
  private final UndoStack undo;
  private final boolean suspectsNoOptimum;
  private final int[] originalRow;
  private final int[] originalColumn;

  Reduced(Problem original, WorkingLp lp) {
    this.original = original;
    undo = lp.undo;
    suspectsNoOptimum = lp.suspectsNoOptimum;
    originalRow = survivors(lp.rowRemoved, lp.rowsLeft);
    originalColumn = survivors(lp.columnRemoved, lp.columnsLeft);
    problem =
        new Problem(
            compress(lp.matrix, originalRow, originalColumn),
            gather(lp.cost, originalColumn),
            lp.offset,
            gather(lp.lower, originalColumn),
            gather(lp.upper, originalColumn),
            gather(lp.rowLower, originalRow),
            gather(lp.rowUpper, originalRow),
            new boolean[lp.columnsLeft]);
  }

  /**
   * Whether presolve stopped at evidence that the LP is infeasible or unbounded. This is no proof:
   * solve the original to learn which, if either.
   */
  public boolean suspectsNoOptimum() {
    return suspectsNoOptimum;
  }

  /** The smaller LP, with the same optimal objective. It may have no rows or no columns. */
  public Problem problem() {
    return problem;
  }

  /** One line for the log. */
  public String summary() {
    StringBuilder line = new StringBuilder("Presolve: rows ");
    line.append(original.rows()).append(" to ").append(problem.rows());
    line.append(", columns ").append(original.columns()).append(" to ").append(problem.columns());
    line.append(", nonzeros ").append(original.matrix.nonzeros());
    line.append(" to ").append(problem.matrix.nonzeros());
    return line.append(suspectsNoOptimum ? "; there may be no optimum" : "").toString();
  }

  /**
   * Turns an optimal solution of {@link #problem} into one of the original, with a basis if it came
   * with one. It may be called any number of times.
   */
  public LpSolution restore(LpSolution solution) {
    Basis basis = solution.basis;
    Point point = new Point(original.rows(), original.columns(), basis != null);
    for (int i = 0; i < originalRow.length; i++) {
      point.y[originalRow[i]] = solution.y[i];
      point.rowStatus[originalRow[i]] = basis == null ? Basis.BASIC : basis.row[i];
    }
    for (int k = 0; k < originalColumn.length; k++) {
      int j = originalColumn[k];
      point.x[j] = solution.x[k];
      point.reducedCost[j] = problem.cost[k] - problem.matrix.columnDot(k, solution.y);
      point.columnStatus[j] = basis == null ? Basis.BASIC : basis.column[k];
    }
    undo.unwind(point);
    return new LpSolution(
        point.x, point.y, basis == null ? null : new Basis(point.columnStatus, point.rowStatus));
  }

  private static int[] survivors(boolean[] removed, int count) {
    int[] kept = new int[count];
    int next = 0;
    for (int index = 0; index < removed.length; index++) {
      if (!removed[index]) {
        kept[next++] = index;
      }
    }
    return kept;
  }

  private static double[] gather(double[] values, int[] kept) {
    double[] gathered = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      gathered[k] = values[kept[k]];
    }
    return gathered;
  }

  private static SparseMatrix compress(LinkedMatrix matrix, int[] rows, int[] columns) {
    int[] newRow = new int[matrix.rowLength.length];
    for (int i = 0; i < rows.length; i++) {
      newRow[rows[i]] = i;
    }
    int[] start = new int[columns.length + 1];
    int[] index = new int[matrix.nonzeros];
    double[] value = new double[matrix.nonzeros];
    for (int k = 0; k < columns.length; k++) {
      start[k + 1] = start[k] + matrix.columnLength[columns[k]];
      // Lists hold their newest entry first, so filling backward keeps the model's own order.
      int place = start[k + 1];
      for (int e = matrix.firstInColumn[columns[k]]; e >= 0; e = matrix.nextInColumn[e]) {
        index[--place] = newRow[matrix.row[e]];
        value[place] = matrix.value[e];
      }
    }
    return new SparseMatrix(rows.length, columns.length, start, index, value);
  }
}
