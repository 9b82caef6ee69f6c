package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.ConflictAnalysis;
import dev.midpath.propagate.Domain;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Fixes the integer columns one by one with propagation, and solves for the rest. It needs no LP.
 *
 * <p>A {@link FixingOrder} gives the first descent. From a failure on, it goes as a SAT solver
 * does: it learns a nogood, jumps back to where that bites, prefers the columns of recent failures,
 * gives each its last value again, and restarts by Luby's sequence. The domain must stand at the
 * root, where the bounds that it proves remain.
 */
public final class FixAndPropagate implements Heuristic {
  private static final int FAILURES_PER_RESTART = 64;
  private static final double ACTIVITY_GROWTH = 1.05;

  /** Where the other columns cannot follow, this share of the decisions is left to a subproblem. */
  private static final double SHARE_REOPENED = 0.4;

  private static final String SOURCE = "fix and propagate";

  private final Workbench bench;
  private final Domain domain;
  private final ConflictAnalysis conflicts;
  private final SubSolver solver;
  private final BooleanSupplier hasLp;
  private final FixingOrder order;
  private final double[] activity;
  private final double[] wanted;
  private final MinHeap waiting;
  private final boolean[] isWaiting;

  /** By level: the slot and the bound of its decision. */
  private int[] decidedSlot = new int[64];

  private double[] decidedBound = new double[64];
  private double activityStep;
  private int runs;
  private int orders;
  private boolean ranOut;

  /**
   * @param conflicts the analysis that belongs to the workbench's domain
   * @param hasLp whether the values that a run is given are an LP's
   */
  public FixAndPropagate(
      Workbench bench, ConflictAnalysis conflicts, SubSolver solver, BooleanSupplier hasLp) {
    this.bench = bench;
    this.conflicts = conflicts;
    this.solver = solver;
    this.hasLp = hasLp;
    domain = bench.domain;
    int columns = bench.problem.columns();
    activity = new double[columns];
    wanted = new double[columns];
    order = new FixingOrder(bench, activity, wanted);
    waiting = new MinHeap(columns);
    isWaiting = new boolean[columns];
  }

  /** A search that ran out of work goes on in every second run. The others try a new order. */
  @Override
  public boolean run(double[] x, double budget) {
    if (domain.level() > 0 || !domain.propagate()) {
      return false;
    }
    if (++runs % 2 == 1 || !ranOut) {
      order.draw(orders++, hasLp.getAsBoolean() ? x : null);
      activityStep = 1;
    }
    ranOut = !fixAll(bench.work() + budget);
    boolean found = !ranOut && complete(budget);
    domain.backtrack(0);
    return found;
  }

  private boolean fixAll(double workLimit) {
    listAll();
    long restarts = 0;
    long failuresLeft = FAILURES_PER_RESTART;
    while (bench.hasTime(workLimit)) {
      if (domain.propagate()) {
        if (!decide()) {
          return true;
        }
      } else if (domain.level() == 0) {
        return false;
      } else {
        retreat();
        if (--failuresLeft <= 0 && domain.propagate()) {
          failuresLeft = FAILURES_PER_RESTART * luby(++restarts + 1);
          backtrack(0);
        }
      }
    }
    // What a nogood has just set at the root must not be left half drawn.
    if (domain.level() == 0) {
      domain.propagate();
    }
    return false;
  }

  /** Takes one bound of the most active open column to its wanted value; false if all are fixed. */
  private boolean decide() {
    while (!waiting.isEmpty() && domain.isFixed(waiting.first())) {
      isWaiting[waiting.take()] = false;
      bench.spend(40);
    }
    if (waiting.isEmpty()) {
      return false;
    }
    int j = waiting.first();
    double value = domain.clamp(j, wanted[j]);
    boolean isUpper = value == domain.lower[j];
    int level = domain.level();
    if (level == decidedSlot.length) {
      decidedSlot = Arrays.copyOf(decidedSlot, 2 * level);
      decidedBound = Arrays.copyOf(decidedBound, 2 * level);
    }
    decidedSlot[level] = Domain.slot(j, isUpper);
    decidedBound[level] = value;
    domain.descend();
    domain.tighten(j, isUpper, value, Cause.DECISION);
    bench.spend(30);
    return true;
  }

  /** Without a nogood that says where to go, the last decision is reversed. */
  private void retreat() {
    int level = conflicts.learnToJumpBack();
    for (int k = 0; k < conflicts.involvedCount(); k++) {
      activate(conflicts.involved(k));
    }
    growActivityStep();
    if (level != ConflictAnalysis.NO_LEVEL) {
      backtrack(level);
      conflicts.assertLearnt();
      return;
    }
    int last = domain.level() - 1;
    boolean wasUpper = (decidedSlot[last] & 1) == 1;
    backtrack(last);
    double beyond = decidedBound[last] + (wasUpper ? 1 : -1);
    domain.tighten(decidedSlot[last] >> 1, !wasUpper, beyond, Cause.DECISION);
  }

  private void backtrack(int level) {
    for (int change = domain.changesUpTo(level); change < domain.changes(); change++) {
      int j = domain.changedSlot(change) >> 1;
      if (bench.problem.integer[j]) {
        wanted[j] = domain.clamp(j, wanted[j]);
        list(j);
      }
    }
    domain.backtrack(level);
  }

  private void activate(int j) {
    activity[j] += activityStep;
    if (isWaiting[j]) {
      waiting.remove(j);
      waiting.add(j, -activity[j]);
      bench.spend(40);
    }
  }

  private void growActivityStep() {
    activityStep *= ACTIVITY_GROWTH;
    if (activityStep > 1e100) {
      for (int j : bench.integers) {
        activity[j] /= activityStep;
      }
      activityStep = 1;
      listAll();
    }
  }

  private void listAll() {
    waiting.clear();
    Arrays.fill(isWaiting, false);
    for (int j : bench.integers) {
      list(j);
    }
  }

  private void list(int j) {
    if (!isWaiting[j]) {
      isWaiting[j] = true;
      waiting.add(j, -activity[j]);
      bench.spend(15);
    }
  }

  private boolean complete(double budget) {
    if (bench.integers.length == bench.problem.columns()) {
      return bench.solutions.offer(domain.lower, SOURCE);
    }
    if (solveRest(budget)) {
      return true;
    }
    domain.backtrack((int) ((1 - SHARE_REOPENED) * domain.level()));
    return !bench.run.deadline().reached() && solveRest(budget);
  }

  private boolean solveRest(double budget) {
    double[] x = solver.solve(bench.narrowed(), bench.solutions.cutoff(), budget).x;
    return x != null && bench.solutions.offer(x, SOURCE);
  }

  /** The terms 1, 1, 2, 1, 1, 2, 4, 1, …, numbered from one. */
  static long luby(long term) {
    long half = Long.highestOneBit(term);
    return term == 2 * half - 1 ? half : luby(term - half + 1);
  }
}
