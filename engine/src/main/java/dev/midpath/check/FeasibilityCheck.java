package dev.midpath.check;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * Decides whether a point satisfies the rows and bounds of a problem. Allocates nothing.
 *
 * <p>Plain sums settle most points. Where their own rounding could change the verdict, the rows are
 * summed again with compensation. Beyond the tolerance, a row is then allowed only what rounding a
 * true solution and its data to doubles explains, which is nothing for whole terms in integers.
 */
public final class FeasibilityCheck {
  final RowSums sums;
  private final Problem problem;
  private final double tolerance;
  private final double[] rowTolerance;
  private final double doubtShare;

  public FeasibilityCheck(Problem problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    sums = new RowSums(problem);
    doubtShare = RowTolerances.doubtShare(problem.columns());
    rowTolerance = RowTolerances.of(problem.matrix, tolerance);
  }

  /** Follows a change in place of the problem's rows from {@code first} on. */
  public void followRows(SparseMatrix byRow, int first) {
    RowTolerances.update(rowTolerance, byRow, first, tolerance);
  }

  /** Whether x meets every row and bound. Integrality is not looked at. */
  public boolean holds(double[] x) {
    for (int j = 0; j < problem.columns(); j++) {
      double outside = Math.max(problem.lower[j] - x[j], x[j] - problem.upper[j]);
      if (!(Double.isFinite(x[j]) && outside <= tolerance)) {
        return false;
      }
    }
    sums.compute(x);
    boolean doubtful = false;
    for (int i = 0; i < problem.rows(); i++) {
      double excess = violation(i) - rowTolerance[i];
      double doubt = doubtShare * sums.magnitude[i];
      if (!(excess <= doubt && doubt < Double.POSITIVE_INFINITY)) {
        return false;
      }
      doubtful |= excess > -doubt;
    }
    return !doubtful || holdsSharply(x);
  }

  private boolean holdsSharply(double[] x) {
    sums.sharpen(x);
    for (int i = 0; i < problem.rows(); i++) {
      if (!(violation(i) <= rowTolerance[i] + sums.rounding[i])) {
        return false;
      }
    }
    return true;
  }

  private double violation(int row) {
    return Math.max(
        sums.above(row, problem.rowUpper[row]), -sums.above(row, problem.rowLower[row]));
  }

  /** Whether the integer columns of x hold whole numbers exactly, and x is feasible. */
  public boolean holdsWithIntegers(double[] x) {
    for (int j = 0; j < problem.columns(); j++) {
      if (problem.integer[j] && x[j] != Math.rint(x[j])) {
        return false;
      }
    }
    return holds(x);
  }
}
