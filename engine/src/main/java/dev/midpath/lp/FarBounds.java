package dev.midpath.lp;

import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.Digits;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;

/**
 * Solves an LP without the bounds that lie far out, and takes back only those that it needs.
 *
 * <p>A bound of 1e10 that stands for "no limit" puts vertices where doubles are too coarse for the
 * tolerances. If the optimal face reaches out to one, its nearer points are as good.
 */
final class FarBounds {
  private static final int MOST_ROUNDS = 5;

  private FarBounds() {}

  /** A failure if no bound is far, or if doing without them does not help. */
  static Outcome solveWithout(Problem problem, double tolerance, Run run) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    int dropped = 0;
    for (int j = 0; j < lower.length; j++) {
      dropped += drop(lower, j, -1) + drop(upper, j, 1);
    }
    for (int round = 0; round < MOST_ROUNDS && dropped > 0; round++) {
      run.log().line("Solving again without %d far bounds.", dropped);
      Problem open = problem.withBounds(lower.clone(), upper.clone());
      Outcome outcome = new LpSolver(open, tolerance, run).solve();
      boolean unbounded = outcome.termination == Termination.UNBOUNDED;
      double[] reach = unbounded ? outcome.ray : outcome.x;
      if (reach == null) {
        return outcome;
      }
      int before = dropped;
      for (int j = 0; j < lower.length; j++) {
        double value = unbounded && reach[j] != 0 ? reach[j] * Double.POSITIVE_INFINITY : reach[j];
        if (value < problem.lower[j] && lower[j] < problem.lower[j]) {
          lower[j] = problem.lower[j];
          dropped--;
        } else if (value > problem.upper[j] && upper[j] > problem.upper[j]) {
          upper[j] = problem.upper[j];
          dropped--;
        }
      }
      if (dropped == before) {
        OptimalityCheck check = new OptimalityCheck(problem, tolerance);
        Outcome checked = outcome.lp == null ? null : check.certify(outcome.lp, tolerance);
        return checked != null ? checked : Outcome.without(Termination.NUMERICAL_FAILURE);
      }
    }
    return Outcome.without(Termination.NUMERICAL_FAILURE);
  }

  private static int drop(double[] bounds, int column, int outward) {
    boolean far = Double.isFinite(bounds[column]) && outward * bounds[column] >= Digits.FAR;
    if (far) {
      bounds[column] = outward * Double.POSITIVE_INFINITY;
    }
    return far ? 1 : 0;
  }
}
