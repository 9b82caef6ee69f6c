package dev.midpath.check;

import dev.midpath.core.AccurateSum;
import dev.midpath.core.Hessian;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Checks the optimality conditions of an LP for a point x and row duals y.
 *
 * <p>With reduced costs d = c − Aᵀy, a positive d or y prices the lower limit of its column or row
 * and a negative one the upper. The duality gap is the sum of each multiplier times the distance to
 * the limit that it prices. A multiplier that prices a missing limit must be within tolerance. A
 * point beyond a limit has gained its multiplier times the violation, which is an error too, and is
 * not set off against the gap elsewhere.
 *
 * <p>A convex objective lies above its tangent at x, so the same holds with c + Qx for c.
 */
public final class OptimalityCheck {
  /**
   * Multipliers can grow without limit along dependent rows, until the costs vanish in the rounding
   * of d and every point looks optimal. So terms that cancel in d may exceed the largest cost by
   * this factor at most, unless they truly cancel.
   */
  private static final double MOST_CANCELLED_COSTS = 1e12;

  /** A reduced cost is only known to this share of its terms' sizes. */
  private static final double CANCELLATION = 1e-11;

  /** Rounding exact multipliers to doubles leaves no more than this share in a reduced cost. */
  private static final double LAST_PLACES = 4 * Math.ulp(1.0);

  /**
   * Terms within this factor of the objective are part of it, and no artefact of dependent rows.
   */
  private static final double MOST_PER_OBJECTIVE = 1e3;

  /** Sums are compensated once their rounding could reach this share of the tolerance. */
  private static final double NEGLIGIBLE = 1e-2;

  public final FeasibilityCheck feasibility;

  private final AccurateSum sum = new AccurateSum();
  private final Problem problem;
  private final double tolerance;
  private final double mostCancelled;

  /** The costs of the objective's tangent at the point in hand. For an LP they are its own. */
  private final double[] gradient;

  /** The sizes of the terms that Q adds to those. */
  private final double[] curvedSize;

  private final double[] lost;

  public OptimalityCheck(Problem problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    feasibility = new FeasibilityCheck(problem, tolerance);
    Hessian hessian = problem.hessian;
    gradient = problem.isQuadratic() ? new double[problem.columns()] : problem.cost;
    curvedSize = new double[problem.isQuadratic() ? hessian.order() : 0];
    lost = new double[curvedSize.length];
    double largestCost =
        Math.max(
            Norms.maxAbs(problem.cost.length, problem.cost),
            Norms.maxAbs(hessian.order(), hessian.diagonal));
    mostCancelled = largestCost > 0 ? MOST_CANCELLED_COSTS * largestCost : Double.POSITIVE_INFINITY;
  }

  /** The claim that a solution is optimal within a relative gap, or null if it does not hold. */
  public @Nullable Outcome certify(LpSolution solution, double relativeGap) {
    double objective = problem.objective(solution.x);
    double gap = gap(solution.x, solution.y, problem.lower, problem.upper);
    boolean holds = Double.isFinite(objective) && gap <= relativeGap * (1 + Math.abs(objective));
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
    double objective = problem.objective(x) - problem.offset;
    if (problem.isQuadratic()) {
      findGradient(x);
    }
    double gap = 0;
    for (int j = 0; j < problem.columns(); j++) {
      double reduced = gradient[j];
      double magnitude = Math.abs(problem.cost[j]) + (j < curvedSize.length ? curvedSize[j] : 0);
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        double term = matrix.value[k] * y[matrix.index[k]];
        reduced -= term;
        magnitude += Math.abs(term);
      }
      double allowed = tolerance + CANCELLATION * magnitude;
      if (LAST_PLACES * magnitude * Math.max(1, Math.abs(x[j])) > NEGLIGIBLE * tolerance) {
        reduced = sum.lessColumn(gradient[j], matrix, j, y);
      }
      if (magnitude > mostCancelled
          && Math.abs(reduced) <= allowed
          && lower[j] < upper[j]
          && !cancelsTruly(reduced, magnitude, x[j], objective)) {
        return Double.POSITIVE_INFINITY;
      }
      double distance = reduced > 0 ? x[j] - lower[j] : upper[j] - x[j];
      gap +=
          j < curvedSize.length
              ? curvedShare(j, Math.abs(reduced), allowed, x[j], distance)
              : share(reduced, allowed, x[j], distance);
    }
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap + rowsShare(x, y);
  }

  private void findGradient(double[] x) {
    Arrays.fill(curvedSize, 0);
    problem.hessian.addSizes(x, curvedSize);
    double size = 0;
    for (int j = 0; j < curvedSize.length; j++) {
      size += curvedSize[j] * Math.max(1, Math.abs(x[j]));
    }
    if (LAST_PLACES * size <= NEGLIGIBLE * tolerance) {
      problem.gradient(x, gradient);
    } else {
      // Far out along a flat direction, the rounding of a plain sum would swallow the costs.
      System.arraycopy(problem.cost, 0, gradient, 0, gradient.length);
      problem.hessian.addProductAccurately(x, gradient, lost);
    }
  }

  /**
   * The share of a column with quadratic terms. Rounding x to doubles leaves a slope that no point
   * can remove, which is forgiven while it is negligible beside the cost or the tolerance. And a
   * square of its own lets the objective fall by no more than slope² / 2q.
   */
  private double curvedShare(int j, double slope, double allowed, double value, double distance) {
    double negligible = NEGLIGIBLE * (tolerance + CANCELLATION * Math.abs(problem.cost[j]));
    double left = Math.max(0, slope - Math.min(LAST_PLACES * curvedSize[j], negligible));
    double share = left == 0 ? 0 : share(left, allowed, value, distance);
    double curvature = problem.hessian.diagonal[j];
    return problem.hessian.isDiagonal() && curvature > 0 && left <= allowed
        ? Math.min(share, left * left / (2 * curvature))
        : share;
  }

  private double rowsShare(double[] x, double[] y) {
    RowSums sums = feasibility.sums;
    double priced = 0;
    for (int i = 0; i < problem.rows(); i++) {
      priced += Math.abs(y[i]) * sums.magnitude[i];
    }
    if (LAST_PLACES * priced > NEGLIGIBLE * tolerance) {
      sums.sharpen(x);
    }
    double gap = 0;
    for (int i = 0; i < problem.rows(); i++) {
      double distance =
          y[i] > 0 ? sums.above(i, problem.rowLower[i]) : -sums.above(i, problem.rowUpper[i]);
      gap += share(y[i], tolerance, sums.activity[i], distance);
    }
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
  }

  /**
   * Whether huge terms hide no cost. They may cancel exactly. Or they may cancel to their last
   * places, and be no larger at the column's value than the objective that they explain, as along a
   * chain of rows that multiply scales.
   */
  private static boolean cancelsTruly(
      double reduced, double magnitude, double value, double objective) {
    return reduced == 0
        || (value != 0
            && Math.abs(reduced) <= LAST_PLACES * magnitude
            && magnitude * Math.abs(value) <= MOST_PER_OBJECTIVE * Math.abs(objective));
  }

  /**
   * One multiplier's share of the gap. A multiplier within tolerance of zero is not multiplied by
   * the distance to a far or missing limit, only by the size of its own variable.
   */
  private static double share(double multiplier, double allowed, double value, double distance) {
    double size = Math.abs(multiplier);
    return size * Math.abs(size <= allowed ? Math.min(distance, Math.abs(value)) : distance);
  }
}
