package dev.midpath.mip.heuristic;

import dev.midpath.core.Extension;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the nearest solution that is clearly better than the best (Fischetti and Monaci). The
 * objective becomes a row, and the distance to the best solution the objective. Where the whole
 * problem is too large for that, columns are fixed as for RINS.
 */
public final class Proximity extends Agreement {
  /** It asks for this share of the way from the best solution to the LP's objective. */
  private static final double SHARE_OF_GAP = 0.05;

  private double lpObjective;

  public Proximity(Workbench bench) {
    super(bench, "proximity");
  }

  @Override
  double @Nullable [] centre(double[] x) {
    lpObjective = bench.problem.objective(x);
    return super.centre(x);
  }

  @Override
  Outcome search(Problem part, double[] centre, SubSolver solver, double budget) {
    double best = bench.solutions.objective();
    double wanted = Math.min(bench.solutions.cutoff(), best - SHARE_OF_GAP * (best - lpObjective));
    double[] distance = new double[part.columns()];
    for (int j : bench.integers) {
      distance[j] = centre[j] <= part.lower[j] ? 1 : centre[j] >= part.upper[j] ? -1 : 0;
    }
    Extension nearest = new Extension(part.withCosts(distance, 0));
    int better = nearest.addRow(Double.NEGATIVE_INFINITY, wanted - part.offset);
    for (int j = 0; j < part.columns(); j++) {
      if (part.cost[j] != 0) {
        nearest.put(better, j, part.cost[j]);
      }
    }
    return solver.solve(nearest.toProblem(), Double.POSITIVE_INFINITY, budget);
  }
}
