package dev.midpath.mip.heuristic;

import dev.midpath.mip.search.Heuristic;
import dev.midpath.propagate.Domain;

/**
 * Rounds fractional columns one after another, propagating and solving the LP again, down one path
 * of an imagined tree. A step that fails is tried the other way, once. The rules take turns. A dive
 * that runs out of work rounds the rest by propagation alone.
 */
public final class Diving implements Heuristic {
  /** Which column is rounded next, and which way (Achterberg). */
  private enum Rule {
    /** The one nearest to its next integer above, upward. */
    UPWARD,
    /** The one that the fewest rows can object to. */
    COEFFICIENT,
    /** The one that covers the most rows for the least rise in cost. */
    VECTOR_LENGTH,
    /** The one nearest to its value in the best solution, or failing that to any integer. */
    GUIDED
  }

  private static final Rule[] RULES = Rule.values();

  /** Between LP solves, one column is rounded for each so many that are fractional. */
  private static final int FRACTIONALS_PER_STEP = 15;

  /** A dive short of work rounds more: enough to leave e⁻⁴ of them at its end, but at most half. */
  private static final double DECAY = 4;

  private static final double LARGEST_STEP = 0.5;

  private final Workbench bench;
  private final Rounding rounding;
  private final double[] x;
  private int dives;

  public Diving(Workbench bench) {
    this.bench = bench;
    rounding = new Rounding(bench);
    x = new double[bench.problem.columns()];
  }

  @Override
  public boolean run(double[] start, double budget) {
    Rule rule = RULES[dives++ % RULES.length];
    double limit = bench.work() + budget;
    int level = bench.domain.level();
    System.arraycopy(start, 0, x, 0, x.length);
    boolean found = false;
    double before = bench.work();
    while (rank(rule) && bench.hasTime(limit)) {
      double stepsLeft = (limit - bench.work()) / Math.max(1, bench.work() - before);
      before = bench.work();
      if (!step(rule, extraColumns(stepsLeft))) {
        break;
      }
      System.arraycopy(bench.lp.values(), 0, x, 0, x.length);
      found |= bench.heap.size() < FRACTIONALS_PER_STEP && rounding.run(x, 0);
    }
    if (!rank(rule)) {
      found |= bench.solutions.offer(x, "diving");
    } else if (bench.work() >= limit) {
      found |= bench.roundAndSolve(x, "diving");
    }
    bench.domain.backtrack(level);
    return found;
  }

  /** How many columns to round beside the first, with work left for so many steps like the last. */
  private int extraColumns(double stepsLeft) {
    double share = Math.min(LARGEST_STEP, DECAY / stepsLeft);
    return (int) (bench.heap.size() * Math.max(1.0 / FRACTIONALS_PER_STEP, share));
  }

  /** Puts the fractional columns on the heap; false if there is none. */
  private boolean rank(Rule rule) {
    bench.heap.clear();
    for (int j : bench.integers) {
      if (bench.isFractional(x[j])) {
        bench.heap.add(
            j, penalty(rule, j, goesUp(rule, j)) * (1 + 1e-3 * bench.random.nextDouble()));
      }
    }
    bench.spend(2.0 * x.length);
    return !bench.heap.isEmpty();
  }

  /** Goes down to the next feasible LP; false if there is none on either side. */
  private boolean step(Rule rule, int extra) {
    Domain domain = bench.domain;
    int level = domain.level();

    int first = bench.heap.take();
    boolean up = goesUp(rule, first);
    if (round(first, up)) {
      for (int k = 0; k < extra && !bench.run.deadline().reached(); k++) {
        int j = bench.heap.take();
        round(j, goesUp(rule, j));
      }
      if (bench.solveLp()) {
        return true;
      }
      domain.backtrack(level + 1);
      if (extra > 0 && bench.solveLp()) {
        return true;
      }
      domain.backtrack(level);
    }
    return round(first, !up) && bench.solveLp();
  }

  private boolean round(int j, boolean up) {
    return up
        ? bench.tryBetween(j, Math.ceil(x[j]), Double.POSITIVE_INFINITY)
        : bench.tryBetween(j, Double.NEGATIVE_INFINITY, Math.floor(x[j]));
  }

  private boolean goesUp(Rule rule, int j) {
    int upLocks = bench.sides.locks(j, true);
    int downLocks = bench.sides.locks(j, false);
    boolean nearerAbove = Math.rint(x[j]) > x[j];
    double[] guide = bench.solutions.guide();
    return switch (rule) {
      case UPWARD -> true;
      case COEFFICIENT -> upLocks == downLocks ? nearerAbove : upLocks < downLocks;
      case VECTOR_LENGTH -> bench.problem.cost[j] >= 0;
      case GUIDED -> guide == null ? nearerAbove : guide[j] > x[j];
    };
  }

  private double penalty(Rule rule, int j, boolean up) {
    double distance = up ? Math.ceil(x[j]) - x[j] : x[j] - Math.floor(x[j]);
    return switch (rule) {
      case UPWARD, GUIDED -> distance;
      case COEFFICIENT -> bench.sides.locks(j, up) + distance;
      case VECTOR_LENGTH ->
          distance
              * (Math.abs(bench.problem.cost[j]) + 1e-6)
              / (bench.problem.matrix.columnLength(j) + 1);
    };
  }
}
