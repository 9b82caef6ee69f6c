package dev.midpath.check;

import dev.midpath.core.Problem;

/** Decides whether a point satisfies the rows and bounds of a problem. Allocates nothing. */
public final class FeasibilityCheck {
  /** A sum is only known to this share of its terms' sizes, whatever the tolerance asks. */
  static final double CANCELLATION = 1e-11;

  final RowSums sums;
  private final Problem problem;
  private final double tolerance;
  private final double[] rowTolerance;

  public FeasibilityCheck(Problem problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    sums = new RowSums(problem.matrix);
    rowTolerance = RowTolerances.of(problem.matrix, tolerance);
  }

  /** Whether x meets every row and bound. Integrality is not looked at. */
  public boolean holds(double[] x) {
    for (int j = 0; j < problem.columns(); j++) {
      if (!Double.isFinite(x[j]) || !within(x[j], problem.lower[j], problem.upper[j], tolerance)) {
        return false;
      }
    }
    sums.compute(x);
    for (int i = 0; i < problem.rows(); i++) {
      double allowed = rowTolerance[i] + CANCELLATION * sums.magnitude[i];
      if (!within(sums.activity[i], problem.rowLower[i], problem.rowUpper[i], allowed)) {
        return false;
      }
    }
    return true;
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

  private static boolean within(double value, double lower, double upper, double allowed) {
    return lower - value <= allowed && value - upper <= allowed;
  }
}
