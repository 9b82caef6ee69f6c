package dev.midpath.solve;

import dev.midpath.core.Digits;
import dev.midpath.core.Epigraph;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.TangentPlane;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;

/**
 * Tightens bounds through the functions of one argument, in turn with propagating the rows.
 *
 * <p>The rows limit a result from above, and its argument must lie where the function is below
 * that. A convex function is largest at an end of its argument's range, and its result never needs
 * more.
 */
final class FunctionBounds {
  private static final int ROUNDS = 3, BISECTIONS = 50;

  /** Bounds are widened by this share, so that no tolerance makes them cut off a solution. */
  private static final double MARGIN = 1e-6;

  private FunctionBounds() {}

  static Problem tightened(Problem given, Run run) {
    Problem problem = given.withBounds(given.lower.clone(), given.upper.clone());
    TangentPlane plane = new TangentPlane(problem.epigraphs);
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    problem.epigraphs.all().forEach(epigraph -> leavePoles(problem, epigraph, plane));
    boolean changed = true;
    for (int round = 0; round < ROUNDS && changed && Digits.areSound(problem); round++) {
      Domain rows = Domain.exact(new Sides(problem), row -> tolerance, null, run.meter());
      if (!rows.propagate()) {
        break;
      }
      changed = false;
      for (Epigraph epigraph : problem.epigraphs.all()) {
        if (epigraph.arguments().length == 1 && !epigraph.isSquare()) {
          changed |= tighten(problem, epigraph, plane, rows);
        }
      }
    }
    return problem;
  }

  /** An integer argument cannot rest on a bound at which its function is infinite. */
  private static void leavePoles(Problem problem, Epigraph epigraph, TangentPlane plane) {
    int j = epigraph.arguments()[0];
    if (epigraph.arguments().length == 1 && problem.integer[j]) {
      problem.lower[j] += Double.isInfinite(at(plane, epigraph, problem.lower[j])) ? 1 : 0;
      problem.upper[j] -= Double.isInfinite(at(plane, epigraph, problem.upper[j])) ? 1 : 0;
    }
  }

  private static boolean tighten(
      Problem problem, Epigraph epigraph, TangentPlane plane, Domain rows) {
    int j = epigraph.arguments()[0];
    double most = widened(rows.upper[epigraph.result()], 1);
    double centre = Math.max(rows.lower[j], Math.min(rows.upper[j], epigraph.expected()[0]));
    if (!(at(plane, epigraph, centre) <= most)) {
      return false;
    }
    double lower = reach(plane, epigraph, centre, rows.lower[j], most);
    double upper = reach(plane, epigraph, centre, rows.upper[j], most);
    boolean changed = false;
    if (lower > rows.lower[j]) {
      double bound = widened(lower, -1);
      problem.lower[j] = Math.max(problem.lower[j], problem.integer[j] ? Math.ceil(bound) : bound);
      changed = true;
    }
    if (upper < rows.upper[j]) {
      double bound = widened(upper, 1);
      problem.upper[j] = Math.min(problem.upper[j], problem.integer[j] ? Math.floor(bound) : bound);
      changed = true;
    }
    double highest = Math.max(at(plane, epigraph, lower), at(plane, epigraph, upper));
    if (Math.abs(highest) < Digits.FAR && Double.isFinite(upper - lower)) {
      int result = epigraph.result();
      problem.upper[result] =
          Math.max(problem.lower[result], Math.min(problem.upper[result], widened(highest, 1)));
    }
    return changed;
  }

  /** A point toward a bound beyond which the function is above a level, or else that bound. */
  private static double reach(
      TangentPlane plane, Epigraph epigraph, double centre, double bound, double level) {
    double outside = Math.max(centre - Digits.FAR, Math.min(centre + Digits.FAR, bound));
    if (!(at(plane, epigraph, outside) > level)) {
      return bound;
    }
    double inside = centre;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (inside + outside) / 2;
      if (at(plane, epigraph, middle) > level) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return outside;
  }

  private static double at(TangentPlane plane, Epigraph epigraph, double value) {
    plane.point[0] = value;
    return plane.value(epigraph);
  }

  private static double widened(double bound, int outward) {
    return bound + outward * MARGIN * (1 + Math.abs(bound));
  }
}
