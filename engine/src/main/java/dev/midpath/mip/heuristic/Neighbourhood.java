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
 * <p>A {@link NeighbourhoodRule} says which columns go first, and to which values. They are fixed
 * one at a time with propagation, until only a share is left. That share grows when a neighbourhood
 * is searched to the end in vain or with ease, and shrinks when one proves too large. The steps get
 * smaller with each change of direction.
 */
public final class Neighbourhood implements Heuristic {
  static final double FIRST_SHARE = 0.3;

  private static final double LEAST_SHARE = 1e-3, MOST_SHARE = 0.9;
  private static final double FIRST_STEP = 1.6, LEAST_STEP = 1.15;

  /** A neighbourhood that took less than this share of its budget could have been larger. */
  private static final double EASY_SHARE = 0.25;

  private final Workbench bench;
  private final SubSolver solver;
  private final NeighbourhoodRule rule;
  private double share = FIRST_SHARE;
  private double step = FIRST_STEP;
  private boolean grewLast;

  public Neighbourhood(Workbench bench, SubSolver solver, NeighbourhoodRule rule) {
    this.bench = bench;
    this.solver = solver;
    this.rule = rule;
  }

  @Override
  public boolean run(double[] x, double budget) {
    double[] centre = rule.centre(x);
    if (centre == null) {
      return false;
    }
    Domain domain = bench.domain;
    int level = domain.level();
    narrow(x, centre);
    Problem part = bench.narrowed();
    domain.backtrack(level);
    double before = bench.work();
    Outcome outcome = rule.search(part, centre, solver, budget);
    boolean found = outcome.x != null && bench.solutions.offer(outcome.x, rule.name);
    boolean finished =
        outcome.termination == Termination.INFEASIBLE || outcome.termination == Termination.OPTIMAL;
    if (!found || (finished && bench.work() - before < EASY_SHARE * budget)) {
      resize(finished);
    }
    return found;
  }

  private void resize(boolean grows) {
    if (grows != grewLast && share != FIRST_SHARE) {
      step = Math.max(LEAST_STEP, Math.pow(step, 0.7));
    }
    grewLast = grows;
    share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, grows ? share * step : share / step));
  }

  private void narrow(double[] x, double[] centre) {
    Domain domain = bench.domain;
    MinHeap heap = bench.heap;
    heap.clear();
    double open = rule.rank(x, centre, share, heap);
    while (!heap.isEmpty() && !bench.run.deadline().reached()) {
      int j = heap.take();
      double wanted = domain.clamp(j, Math.rint(centre[j]));
      if (heap.size() >= open) {
        if (!domain.isFixed(j)) {
          bench.tryBetween(j, wanted, wanted);
        }
      } else if (bench.isFractional(centre[j]) && domain.upper[j] - domain.lower[j] > 1) {
        bench.tryBetween(j, Math.floor(centre[j]), Math.ceil(centre[j]));
      }
    }
    bench.spend(30.0 * bench.integers.length);
  }
}
