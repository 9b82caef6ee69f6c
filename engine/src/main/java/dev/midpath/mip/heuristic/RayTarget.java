package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Points of a relaxation for a ray to aim at. They only guide, so nothing checks them. */
final class RayTarget {
  /** Where the objective has no maximum, the target lies this many units along the endless edge. */
  private static final double REACH = 1000;

  private static final int TYPICAL_ITERATIONS = 10;
  private static final int MOST_ITERATIONS = 30;
  private static final double SETTLED = 1e-4;

  private RayTarget() {}

  /** The vertex that maximises the objective; null if the work or the time ran out. */
  static double @Nullable [] worstVertex(Workbench bench, Problem relaxed, double budget) {
    Simplex simplex = new Simplex(relaxed, bench.tolerance, bench.run.silent());
    for (int j = 0; j < relaxed.columns(); j++) {
      simplex.setCost(j, -relaxed.cost[j]);
    }
    simplex.stopWhen(() -> simplex.work() > budget);
    simplex.startFromCrash(false);
    Ending ending = simplex.solvePrimal();
    bench.spend(simplex.work());
    if (ending != Ending.OPTIMAL && ending != Ending.UNBOUNDED) {
      return null;
    }
    double[] target = new double[relaxed.columns()];
    simplex.copyValues(target);
    if (ending == Ending.UNBOUNDED) {
      double[] edge = new double[target.length];
      simplex.copyDescentRay(edge);
      double longest = Arrays.stream(edge).map(Math::abs).max().orElse(1);
      Arrays.setAll(target, j -> target[j] + REACH * edge[j] / longest);
    }
    return target;
  }

  /**
   * The analytic centre. Under a zero objective the whole central path has that one x, so Newton's
   * method aims at a fixed point of the path. An unbounded set has no centre, and gives a point far
   * inside. Null if the work or the time ran out.
   */
  static double @Nullable [] centre(Workbench bench, Problem relaxed, double budget) {
    if (relaxed.rows() == 0
        || TYPICAL_ITERATIONS * InteriorPlan.leastIterationWork(relaxed) > budget) {
      return null;
    }
    Run run = bench.run.silent();
    InteriorPlan plan = new InteriorPlan(relaxed.withoutObjective(), run);
    if (TYPICAL_ITERATIONS * plan.iterationWork() > budget) {
      return null;
    }
    double limit = bench.work() + budget;
    InteriorPoint ipm = new InteriorPoint(plan, run);
    if (!ipm.startCold()) {
      return null;
    }
    double product = ipm.complementarity();
    double[] target = new double[relaxed.columns()];
    boolean settled = false;
    while (!settled && ipm.iterations() < MOST_ITERATIONS && bench.hasTime(limit)) {
      if (!ipm.centre(product)) {
        return null;
      }
      bench.spend(plan.iterationWork());
      settled = ipm.primalInfeasibility() <= SETTLED;
      for (int j = 0; j < target.length; j++) {
        settled &= Math.abs(ipm.value(j) - target[j]) <= SETTLED * (1 + Math.abs(target[j]));
        target[j] = ipm.value(j);
      }
    }
    return ipm.iterations() > 0 ? target : null;
  }
}
