package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;

/** What presolve left of an LP, and the way from its solutions back to the original's. */
public final class Reduced {
  private final Problem original;
  private final Remainder remainder;
  private final UndoStack undo;
  private final boolean suspectsNoOptimum;

  Reduced(Problem original, WorkingLp lp) {
    this.original = original;
    undo = lp.undo;
    suspectsNoOptimum = lp.suspectsNoOptimum;
    remainder = new Remainder(lp);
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
    return remainder.problem;
  }

  /** One line for the log. */
  public String summary() {
    return Remainder.sizes(original, problem())
        + (suspectsNoOptimum ? "; there may be no optimum" : "");
  }

  /**
   * Turns an optimal solution of {@link #problem} into one of the original, with a basis if it came
   * with one. It may be called any number of times.
   */
  public LpSolution restore(LpSolution solution) {
    Basis basis = solution.basis;
    Point point = new Point(original.rows(), original.columns(), basis != null);
    for (int k = 0; k < remainder.originalRow.length; k++) {
      int i = remainder.originalRow[k];
      point.y[i] = solution.y[k];
      point.rowStatus[i] = basis == null ? Basis.BASIC : basis.row[k];
    }
    double[] gradient = new double[problem().columns()];
    problem().gradient(solution.x, gradient);
    for (int k = 0; k < remainder.originalColumn.length; k++) {
      int j = remainder.originalColumn[k];
      point.x[j] = solution.x[k];
      point.reducedCost[j] = gradient[k] - problem().matrix.columnDot(k, solution.y);
      point.columnStatus[j] = basis == null ? Basis.BASIC : basis.column[k];
    }
    undo.unwind(point);
    return new LpSolution(
        point.x, point.y, basis == null ? null : new Basis(point.columnStatus, point.rowStatus));
  }
}
