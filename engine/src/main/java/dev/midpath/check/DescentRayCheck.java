package dev.midpath.check;

import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import java.util.stream.IntStream;

/**
 * Decides whether a direction lowers the objective for ever without meeting a bound or a row limit.
 * Together with a feasible point, such a ray proves an LP unbounded. A quadratic objective must
 * also be flat along it: Qd = 0.
 */
public final class DescentRayCheck {
  /** The ray is exact for a matrix that differs from ours by this share, entry by entry. */
  private static final double CANCELLED = 1e-9;

  /** The descent must be this share of its terms' sizes, far more than such a change explains. */
  private static final double CLEAR_DESCENT = 1e-7;

  /** Q is held to far less, since a matrix that is merely ill conditioned has a minimum. */
  private static final double FLAT = 1e-14;

  private final Problem problem;
  private final RowSums sums;
  private final double[] ray;
  private final double[] cost;

  public DescentRayCheck(Problem problem) {
    this.problem = problem;
    sums = new RowSums(problem);
    ray = new double[problem.columns()];
    cost = problem.slopeFromFixedColumns();
  }

  public boolean proves(double[] direction) {
    double largest = Norms.maxAbs(ray.length, direction);
    for (double level : FarkasCheck.NOISE_LEVELS) {
      if (!descends(direction, level * largest)) {
        return false;
      }
      if (keepsRows() && isFlat()) {
        return true;
      }
    }
    return false;
  }

  /** The ray that the last successful {@link #proves} accepted. The next call overwrites it. */
  public double[] ray() {
    return ray;
  }

  /** Keeps the entries above {@code drop} that no bound opposes, and prices them. */
  private boolean descends(double[] direction, double drop) {
    double slope = 0;
    double magnitude = 0;
    for (int j = 0; j < ray.length; j++) {
      double limit = direction[j] > 0 ? problem.upper[j] : problem.lower[j];
      ray[j] = Math.abs(direction[j]) > drop && Double.isInfinite(limit) ? direction[j] : 0;
      slope += cost[j] * ray[j];
      magnitude += Math.abs(cost[j] * ray[j]);
    }
    return slope < -CLEAR_DESCENT * magnitude;
  }

  private boolean isFlat() {
    Hessian hessian = problem.hessian;
    double[] bend = new double[hessian.order()];
    double[] size = new double[hessian.order()];
    hessian.addProduct(ray, bend);
    hessian.addSizes(ray, size);
    return IntStream.range(0, bend.length)
        .allMatch(j -> problem.lower[j] == problem.upper[j] || Math.abs(bend[j]) <= FLAT * size[j]);
  }

  private boolean keepsRows() {
    sums.compute(ray);
    for (int i = 0; i < problem.rows(); i++) {
      double drift = sums.activity[i];
      double limit = drift > 0 ? problem.rowUpper[i] : problem.rowLower[i];
      if (Double.isFinite(limit) && !(Math.abs(drift) <= CANCELLED * sums.magnitude[i])) {
        return false;
      }
    }
    return true;
  }
}
