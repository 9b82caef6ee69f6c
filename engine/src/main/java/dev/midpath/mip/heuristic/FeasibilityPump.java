package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.core.Problem;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Alternates between rounding an LP point and finding the LP point nearest to the rounding
 * (Fischetti, Glover and Lodi). Rounding propagates (Fischetti and Salvagnin), and the objective
 * fades out of the distance instead of being dropped (Achterberg and Berthold). It starts from the
 * LP's basis, so it runs only at a vertex.
 */
public record FeasibilityPump(Workbench bench) implements Heuristic {
  private static final int MOST_ROUNDS = 60;
  private static final double FADING = 0.8;
  private static final int LEAST_FLIPS = 10;

  @Override
  public boolean run(double[] first, double budget) {
    double limit = bench.work() + budget;
    Problem problem = bench.lp.toProblem(bench.domain.lower.clone(), bench.domain.upper.clone());
    Simplex simplex = new Simplex(problem, bench.tolerance, bench.run.silent());
    simplex.startFrom(bench.lp.basis());
    double[] x = first.clone();
    double[] rounded = new double[x.length];
    Set<Integer> seen = new HashSet<>();
    double costNorm = Math.sqrt(Arrays.stream(problem.cost).map(cost -> cost * cost).sum());
    double costWeight = costNorm == 0 ? 0 : Math.sqrt(bench.integers.length) / costNorm;
    double share = 1;
    for (int round = 0; round < MOST_ROUNDS && bench.hasTime(limit); round++) {
      if (round(x, rounded)) {
        return true;
      }
      if (!seen.add(Arrays.hashCode(rounded))) {
        flipFarthest(x, rounded);
      }
      share *= FADING;
      for (int j = 0; j < x.length; j++) {
        simplex.setCost(
            j, share * costWeight * problem.cost[j] + (1 - share) * pull(j, x[j], rounded[j]));
      }
      double before = simplex.work();
      double allowed = before + limit - bench.work();
      simplex.stopWhen(() -> simplex.work() > allowed);
      Ending ending = simplex.solvePrimal();
      bench.spend(simplex.work() - before);
      if (ending != Ending.OPTIMAL) {
        return false;
      }
      simplex.copyValues(x);
    }
    return false;
  }

  /** Rounds x, and says whether that gave a better solution. */
  private boolean round(double[] x, double[] rounded) {
    int level = bench.domain.level();
    boolean fixedAll = bench.fixNear(x, true);
    for (int j : bench.integers) {
      rounded[j] = bench.domain.clamp(j, Math.rint(x[j]));
    }
    boolean found = fixedAll && bench.complete("feasibility pump");
    bench.domain.backtrack(level);
    return found;
  }

  /** The slope of the distance to the rounding; for a general integer, as seen from x. */
  private double pull(int j, double value, double target) {
    if (!bench.problem.integer[j]) {
      return 0;
    }
    if (target == bench.domain.lower[j] || target == bench.domain.upper[j]) {
      return target == bench.domain.lower[j] ? 1 : -1;
    }
    return bench.isFractional(value) ? Math.signum(value - target) : 0;
  }

  /** Breaks a cycle by rounding the other way the columns that lie farthest from their rounding. */
  private void flipFarthest(double[] x, double[] rounded) {
    MinHeap heap = bench.heap;
    heap.clear();
    for (int j : bench.integers) {
      heap.add(j, -Math.abs(x[j] - rounded[j]) - 0.2 * bench.random.nextDouble());
    }
    for (int flips = bench.random.nextInt(LEAST_FLIPS, 3 * LEAST_FLIPS);
        flips > 0 && !heap.isEmpty();
        flips--) {
      int j = heap.take();
      boolean up = x[j] > rounded[j] || rounded[j] == bench.domain.lower[j];
      rounded[j] = bench.domain.clamp(j, rounded[j] + (up ? 1 : -1));
    }
  }
}
