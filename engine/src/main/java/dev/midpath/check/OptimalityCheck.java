package dev.midpath.check;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Checks the optimality conditions of an LP for a point x and row duals y.
 *
 * <p>With reduced costs d = c − Aᵀy, a positive d or y prices the lower limit of its column or row
 * and a negative one the upper. The duality gap is the sum of each multiplier times the distance to
 * the limit that it prices. A multiplier that prices a missing limit must be within tolerance.
 */
public final class OptimalityCheck {
  /**
   * Multipliers can grow without limit along dependent rows, until the costs vanish in the rounding
   * of d and every point looks optimal. So terms that cancel in d may exceed the largest cost by
   * this factor at most.
   */
  private static final double MOST_CANCELLED_COSTS = 1e12;

  private final Problem problem;
  private final FeasibilityCheck feasibility;
  private final double tolerance;
  private final double mostCancelled;

  public OptimalityCheck(Problem problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    feasibility = new FeasibilityCheck(problem, tolerance);
    double largestCost = Norms.maxAbs(problem.cost.length, problem.cost);
    mostCancelled = largestCost > 0 ? MOST_CANCELLED_COSTS * largestCost : Double.POSITIVE_INFINITY;
  }

  /** The claim that a solution is optimal within a relative gap, or null if it does not hold. */
  public @Nullable Outcome certify(LpSolution solution, double relativeGap) {
    double objective = problem.objective(solution.x);
    double gap = gap(solution.x, solution.y, problem.lower, problem.upper);
    boolean holds = gap <= relativeGap * (1 + Math.abs(objective));
    return holds ? Outcome.optimal(solution, objective - gap) : null;
  }

  /**
   * How far the objective at x may lie from the optimum under the given column bounds, or infinity
   * if x or y is infeasible. Allocates nothing.
   */
  public double gap(double[] x, double[] y, double[] lower, double[] upper) {
    if (!feasibility.holds(x)) {
      return Double.POSITIVE_INFINITY;
    }
    SparseMatrix matrix = problem.matrix;
    double gap = 0;
    for (int j = 0; j < problem.columns(); j++) {
      double reduced = problem.cost[j];
      double magnitude = Math.abs(reduced);
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        double term = matrix.value[k] * y[matrix.index[k]];
        reduced -= term;
        magnitude += Math.abs(term);
      }
      double allowed = tolerance + FeasibilityCheck.CANCELLATION * magnitude;
      if (magnitude > mostCancelled && Math.abs(reduced) <= allowed && lower[j] < upper[j]) {
        return Double.POSITIVE_INFINITY;
      }
      gap += share(reduced, allowed, x[j], lower[j], upper[j]);
    }
    double[] activity = feasibility.sums.activity;
    for (int i = 0; i < problem.rows(); i++) {
      gap += share(y[i], tolerance, activity[i], problem.rowLower[i], problem.rowUpper[i]);
    }
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.abs(gap);
  }

  /**
   * One multiplier's share of the gap. A multiplier within tolerance of zero is not multiplied by
   * the distance to a far or missing limit, only by the size of its own variable.
   */
  private static double share(
      double multiplier, double allowed, double value, double lower, double upper) {
    double distance = multiplier > 0 ? value - lower : upper - value;
    double size = Math.abs(multiplier);
    return size * (size <= allowed ? Math.min(distance, Math.abs(value)) : distance);
  }
}
