package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import java.util.SplittableRandom;

/**
 * Moves an interior solution across the optimal face to near one of its vertices (Ge, Wang, Xiong
 * and Ye).
 *
 * <p>The interior point ends in the middle of that face, and crossover needs one push for each of
 * its dimensions. With everything that the duals price held at its limit, any feasible point is
 * optimal. Random costs then single out one vertex, which a second interior solve approaches.
 */
final class OptimalFace {
  private OptimalFace() {}

  /** Keeps the duals. If the second solve does not converge, returns the solution as it was. */
  static LpSolution nearVertex(Problem problem, LpSolution interior, double tolerance, Run run) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    double[] cost = new double[problem.columns()];
    SplittableRandom random = new SplittableRandom(0);
    for (int j = 0; j < cost.length; j++) {
      double reduced = problem.cost[j] - problem.matrix.columnDot(j, interior.y);
      holdIfPriced(j, interior.x[j], reduced, lower, upper);
      // Toward a bound, so that the face has an optimum, and scaled by the column's own size.
      double above = interior.x[j] - lower[j];
      double below = upper[j] - interior.x[j];
      cost[j] = random.nextDouble(1, 2) * (above <= below ? 1 : -1) / (1 + Math.min(above, below));
    }
    double[] rowLower = problem.rowLower.clone();
    double[] rowUpper = problem.rowUpper.clone();
    double[] activity = new double[problem.rows()];
    problem.matrix.multiply(interior.x, activity);
    for (int i = 0; i < activity.length; i++) {
      holdIfPriced(i, activity[i], interior.y[i], rowLower, rowUpper);
    }
    Problem face =
        new Problem(problem.matrix, cost, 0, lower, upper, rowLower, rowUpper, problem.integer);
    InteriorLp solver = new InteriorLp(new InteriorPlan(face, run), tolerance, run.silent());
    LpAlgorithm.Result result = null;
    while (result == null) {
      result = solver.stepTowardCrossover();
    }
    return result instanceof LpAlgorithm.Approached near
        ? new LpSolution(near.point().x, interior.y, null)
        : interior;
  }

  private static void holdIfPriced(
      int k, double value, double dual, double[] lower, double[] upper) {
    double limit = dual > 0 ? lower[k] : upper[k];
    if (Math.abs(value - limit) <= Math.abs(dual)) {
      lower[k] = limit;
      upper[k] = limit;
    }
  }
}
