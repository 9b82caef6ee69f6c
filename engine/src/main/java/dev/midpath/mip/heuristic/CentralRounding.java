package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.mip.search.Heuristic;

/**
 * Rounds the interior point's iterates. They lie deep inside the relaxation while already leaning
 * toward its optimum, so rounding them violates fewer rows than rounding a vertex does.
 */
public record CentralRounding(Workbench bench) implements Heuristic {
  private static final int MOST_ITERATIONS = 12;
  private static final int ITERATIONS_BETWEEN_TRIES = 2;

  @Override
  public boolean run(double[] x, double budget) {
    double limit = bench.work() + budget;
    Problem relaxed =
        bench.problem.withBounds(bench.domain.lower.clone(), bench.domain.upper.clone()).relaxed();
    if (MOST_ITERATIONS * InteriorPlan.leastIterationWork(relaxed) > budget) {
      return false;
    }
    Run run = bench.run.silent();
    InteriorPlan plan = new InteriorPlan(relaxed, run);
    if (MOST_ITERATIONS * plan.iterationWork() > budget) {
      return false;
    }
    InteriorPoint ipm = new InteriorPoint(plan, run);
    double[] iterate = new double[x.length];
    boolean found = false;
    boolean inTime = ipm.startCold();
    while (inTime
        && ipm.iterations() < MOST_ITERATIONS
        && bench.hasTime(limit)
        && ipm.iterate()
        && ipm.error() < Double.POSITIVE_INFINITY) {
      bench.spend(plan.iterationWork());
      if (ipm.iterations() % ITERATIONS_BETWEEN_TRIES == 0) {
        ipm.copyValues(iterate);
        found |= bench.roundAndSolve(iterate, "central rounding");
      }
    }
    return found;
  }
}
