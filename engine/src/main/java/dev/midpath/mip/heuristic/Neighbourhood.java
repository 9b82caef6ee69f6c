package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.propagate.Domain;

/**
 * Fixes most integer columns and searches the rest as a problem of its own.
 *
 * <p>RENS (Berthold) keeps each column between the integers around its LP value. RINS (Danna,
 * Rothberg and Le Pape) fixes the columns on which the LP and the best solution agree. Both fix one
 * column at a time with propagation, clearest first, until a share is fixed. That share falls when
 * a neighbourhood is searched to the end in vain or with ease, and rises when one proves too large.
 */
public final class Neighbourhood implements Heuristic {
  private static final double FIRST_SHARE = 0.7;
  private static final double LEAST_SHARE = 0.3;
  private static final double MOST_SHARE = 0.95;
  private static final double SHARE_STEP = 0.1;

  /** A neighbourhood that took less than this share of its budget could have been larger. */
  private static final double EASY_SHARE = 0.25;

  private final Workbench bench;
  private final SubSolver solver;
  private final boolean guided;
  private double share = FIRST_SHARE;

  /**
   * @param guided true for RINS, false for RENS
   */
  public Neighbourhood(Workbench bench, SubSolver solver, boolean guided) {
    this.bench = bench;
    this.solver = solver;
    this.guided = guided;
  }

  @Override
  public boolean run(double[] x, double budget) {
    double[] guide = guided ? bench.solutions.guide() : x;
    if (guide == null) {
      return false;
    }
    Domain domain = bench.domain;
    int level = domain.level();
    narrow(x, guide);
    Problem part = bench.narrowed();
    domain.backtrack(level);
    double before = bench.work();
    Outcome outcome = solver.solve(part, bench.solutions.cutoff(), budget);
    boolean found = outcome.x != null && bench.solutions.offer(outcome.x, guided ? "RINS" : "RENS");
    boolean finished =
        outcome.termination == Termination.INFEASIBLE || outcome.termination == Termination.OPTIMAL;
    if (!found || (finished && bench.work() - before < EASY_SHARE * budget)) {
      double step = finished ? -SHARE_STEP : SHARE_STEP;
      share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, share + step));
    }
    return found;
  }

  private void narrow(double[] x, double[] guide) {
    Domain domain = bench.domain;
    MinHeap heap = bench.heap;
    heap.clear();
    int free = 0;
    int agreeing = 0;
    for (int j : bench.integers) {
      if (domain.rootBound(j, false) < domain.rootBound(j, true)) {
        double distance = Math.abs(x[j] - Math.rint(guide[j]));
        heap.add(j, distance + 1e-4 * bench.random.nextDouble());
        free++;
        agreeing += distance <= bench.integrality ? 1 : 0;
      }
    }
    // Where nearly all agree, the share applies to what a full agreement would leave, enlarged.
    double open =
        Math.min(
            (1 - share) * free,
            (free - agreeing + 1) * Math.pow((1 - share) / (1 - FIRST_SHARE), 3));
    while (!heap.isEmpty() && !bench.run.deadline().reached()) {
      int j = heap.take();
      double wanted = domain.clamp(j, Math.rint(guide[j]));
      if (heap.size() >= open) {
        bench.tryBetween(j, wanted, wanted);
      } else if (!guided && domain.upper[j] - domain.lower[j] > 1) {
        bench.tryBetween(j, Math.floor(x[j]), Math.ceil(x[j]));
      }
    }
    bench.spend(30.0 * bench.integers.length);
  }
}
