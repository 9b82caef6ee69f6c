package dev.midpath.core;

import dev.midpath.function.Evaluator;
import java.util.Arrays;

/**
 * Evaluates the functions of some {@link Epigraphs}, and holds the last tangent that it drew. It
 * belongs to one thread, and allocates nothing.
 */
public final class TangentPlane {
  /**
   * A point without a tangent is moved this share of the way to the expected one, and then more.
   */
  private static final double FIRST_NUDGE = 1e-14, NUDGE_GROWTH = 100;

  /** The arguments at which to evaluate or touch, in its first places. */
  public final double[] point;

  /** The plane is intercept + slopeᵀ arguments. */
  public final double[] slope;

  public double intercept;

  private final Epigraphs epigraphs;
  private final Evaluator evaluator = new Evaluator();

  public TangentPlane(Epigraphs epigraphs) {
    this.epigraphs = epigraphs;
    int most =
        epigraphs.all().stream().mapToInt(each -> each.arguments().length).reduce(0, Math::max);
    point = new double[most];
    slope = new double[most];
  }

  /** Takes the arguments from a whole point, moved within bounds. */
  public void gather(Epigraph epigraph, double[] x, double[] lower, double[] upper) {
    int[] arguments = epigraph.arguments();
    for (int a = 0; a < arguments.length; a++) {
      int j = arguments[a];
      point[a] = Math.max(lower[j], Math.min(upper[j], x[j]));
    }
  }

  /** The function at the point: NaN or infinite outside its domain. */
  public double value(Epigraph epigraph) {
    double value = evaluator.value(epigraph.tape(), point);
    // A convex function has no pole but upward. A formula cannot tell from which side it is met.
    return value == Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : value;
  }

  /**
   * The same, but with the limit from inside where the formula gives 0 / 0. It may move the point.
   */
  public double limit(Epigraph epigraph) {
    double value = value(epigraph);
    if (Double.isNaN(value)) {
      approachExpected(epigraph, FIRST_NUDGE);
      value = value(epigraph);
    }
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  /** Draws the tangent at the point; false if it has none. */
  public boolean touch(Epigraph epigraph) {
    intercept = value(epigraph);
    evaluator.gradient(epigraph.tape(), slope);
    for (int a = 0; a < epigraph.arguments().length; a++) {
      intercept -= slope[a] * point[a];
    }
    return Double.isFinite(intercept);
  }

  /** The same as near the point as there is a tangent. A plane that fails says nothing. */
  public boolean touchNear(Epigraph epigraph) {
    for (double share = FIRST_NUDGE; !touch(epigraph); share *= NUDGE_GROWTH) {
      if (share > NUDGE_GROWTH) {
        Arrays.fill(slope, 0);
        intercept = Double.NEGATIVE_INFINITY;
        return false;
      }
      approachExpected(epigraph, Math.min(1, share));
    }
    return true;
  }

  /** Writes the second derivatives where the last tangent touches, by the tape's pattern. */
  public void bend(Epigraph epigraph, double[] entries) {
    evaluator.hessian(epigraph.tape(), entries);
  }

  /** The plane's height over a whole point. */
  public double heightAt(Epigraph epigraph, double[] x) {
    double height = intercept;
    for (int a = 0; a < epigraph.arguments().length; a++) {
      height += slope[a] * x[epigraph.arguments()[a]];
    }
    return height;
  }

  public double steepest(Epigraph epigraph) {
    double steepest = 0;
    for (int a = 0; a < epigraph.arguments().length; a++) {
      steepest = Math.max(steepest, Math.abs(slope[a]));
    }
    return steepest;
  }

  /**
   * Raises each result of a point to its function. A square's is also lowered to it, which for any
   * other might break a row that presolve has made an equation.
   */
  public void complete(double[] x, Problem problem) {
    for (int k = 0; k < epigraphs.count(); k++) {
      Epigraph epigraph = epigraphs.get(k);
      gather(epigraph, x, problem.lower, problem.upper);
      int result = epigraph.result();
      x[result] = epigraph.isSquare() ? limit(epigraph) : Math.max(x[result], limit(epigraph));
    }
  }

  private void approachExpected(Epigraph epigraph, double share) {
    for (int a = 0; a < epigraph.arguments().length; a++) {
      point[a] += share * (epigraph.expected()[a] - point[a]);
    }
  }
}
