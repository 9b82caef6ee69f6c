package dev.midpath.propagate;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Tightens bounds from the slack of each {@link Sides side}: no term may rise by more than that.
 *
 * <p>Slacks are kept up to date only to tell which sides are worth a look. Each deduction sums its
 * side afresh, so drift can cost a deduction but never makes a wrong one.
 */
sealed class RowPropagator permits ExactRowPropagator {
  /** Shares of its range that a continuous or a wide integer column must lose, lest it creep. */
  static final double CONTINUOUS_SHARE = 0.3;

  private static final double INTEGER_SHARE = 0.05;

  /** A bound beyond this size is worth nothing, and would swamp the sums. */
  private static final double LARGEST_BOUND = 1e9;

  static final double LEAST_RANGE = 1e-3;
  private static final double ROUNDING = 1e-12;

  /** From this length on, it pays to keep a side's threshold up to date. */
  private static final int LONG_SIDE = 32;

  final double[] rhs;
  final Domain domain;
  final Sides sides;

  private final double tolerance;

  /** The finite part of the slack less the right-hand side, and how many terms are infinite. */
  private final double[] sum;

  private final int[] infinite;

  /** A side with at least this much slack implies nothing. */
  private final double[] threshold;

  private final double keptShare;

  /** The thresholds that have fallen with the ranges above level 0, for undoing that. */
  private int[] loweredSide = new int[64];

  private int[] loweredAtLevel = new int[64];
  private double[] thresholdBefore = new double[64];
  private int lowerings;
  private final int[] queue;
  private final boolean[] queued;
  private int head;
  private int waiting;

  /** A side is passed over while it cannot take {@code leastShare} off a continuous range. */
  RowPropagator(Domain domain, double tolerance, double leastShare) {
    this.domain = domain;
    sides = domain.sides;
    double[] limit = domain.limit;
    this.tolerance = tolerance;
    keptShare = 1 - leastShare;
    rhs = sides.rhs.clone();
    sum = new double[rhs.length];
    infinite = new int[rhs.length];
    threshold = new double[rhs.length];
    queue = new int[rhs.length];
    queued = new boolean[rhs.length];
    SparseMatrix bySide = sides.bySide;
    for (int side = 0; side < rhs.length; side++) {
      for (int k = bySide.start[side]; k < bySide.start[side + 1]; k++) {
        int slot = bySide.index[k];
        boolean finite = Double.isFinite(limit[slot]);
        sum[side] += finite ? bySide.value[k] * limit[slot] : 0;
        infinite[side] += finite ? 0 : 1;
      }
      threshold[side] = largestRise(side);
      consider(side);
    }
  }

  /** Follows a change of one limit, in either direction. */
  void update(int slot, double before, double after) {
    SparseMatrix bySlot = sides.bySlot;
    int finites = (Double.isFinite(after) ? 1 : 0) - (Double.isFinite(before) ? 1 : 0);
    double change = finites == 0 ? after - before : finites > 0 ? after : -before;
    boolean tighter = after < before;
    for (int k = bySlot.start[slot], end = bySlot.start[slot + 1]; k < end; k++) {
      int side = bySlot.index[k];
      sum[side] += bySlot.value[k] * change;
      infinite[side] -= finites;
      if (tighter) {
        consider(side);
      }
    }
    domain.meter.add(10 + 2.0 * bySlot.columnLength(slot));
  }

  final void consider(int side) {
    if (rhs[side] + sum[side] < threshold[side] && infinite[side] <= 1 && !queued[side]) {
      queued[side] = true;
      int tail = head + waiting++;
      queue[tail < queue.length ? tail : tail - queue.length] = side;
    }
  }

  /** As it has been kept up to date, so with some drift. */
  double slack(int side) {
    return infinite[side] > 0 ? Double.POSITIVE_INFINITY : rhs[side] + sum[side];
  }

  boolean isIdle() {
    return waiting == 0;
  }

  int take() {
    int side = queue[head];
    head = head + 1 < queue.length ? head + 1 : 0;
    waiting--;
    queued[side] = false;
    return side;
  }

  /** How far a side may be violated, given the size of its terms. */
  double allowance(int side, double size) {
    return tolerance + ROUNDING * size;
  }

  /** False if the side cannot be met. */
  boolean propagate(int side) {
    SparseMatrix bySide = sides.bySide;
    double[] limit = domain.limit;
    double finiteSum = 0;
    double size = Math.abs(rhs[side]);
    int unlimited = -1;
    for (int k = bySide.start[side], end = bySide.start[side + 1]; k < end; k++) {
      double term = bySide.value[k] * limit[bySide.index[k]];
      if (term == Double.POSITIVE_INFINITY) {
        unlimited = k;
      } else {
        finiteSum += term;
        size += Math.abs(term);
      }
    }
    domain.meter.add(10 + 3.0 * bySide.columnLength(side));
    sum[side] = finiteSum;
    double room = rhs[side] + finiteSum;
    double slack = room + allowance(side, size);
    if (unlimited >= 0) {
      if (infinite[side] == 1) {
        deduce(side, unlimited, room, size);
      }
      return true;
    }
    for (int k = bySide.start[side], end = bySide.start[side + 1]; k < end && slack >= 0; k++) {
      int slot = bySide.index[k];
      if (bySide.value[k] * (limit[slot] + limit[slot ^ 1]) > slack) {
        deduce(side, k, room, size);
      }
    }
    if (slack >= 0 && bySide.columnLength(side) >= LONG_SIDE) {
      lowerThreshold(side);
    }
    return slack >= 0;
  }

  /** The most that one term of a side can still rise, less what is not worth a deduction. */
  private double largestRise(int side) {
    SparseMatrix bySide = sides.bySide;
    double[] limit = domain.limit;
    double largest = 0;
    for (int k = bySide.start[side], end = bySide.start[side + 1]; k < end; k++) {
      int slot = bySide.index[k];
      double rise = bySide.value[k] * (limit[slot] + limit[slot ^ 1]);
      if (rise > largest) {
        largest = Math.max(largest, sides.problem.integer[slot >> 1] ? rise : keptShare * rise);
      }
    }
    return largest;
  }

  private void lowerThreshold(int side) {
    double lowered = largestRise(side);
    domain.meter.add(sides.bySide.columnLength(side));
    if (lowered < threshold[side] && domain.level() > 0) {
      if (lowerings == loweredSide.length) {
        loweredSide = Arrays.copyOf(loweredSide, 2 * lowerings);
        loweredAtLevel = Arrays.copyOf(loweredAtLevel, 2 * lowerings);
        thresholdBefore = Arrays.copyOf(thresholdBefore, 2 * lowerings);
      }
      loweredSide[lowerings] = side;
      loweredAtLevel[lowerings] = domain.level();
      thresholdBefore[lowerings++] = threshold[side];
    }
    threshold[side] = Math.min(threshold[side], lowered);
  }

  /** Forgets the sides that are waiting, and the thresholds of the levels above this one. */
  void backtrack(int level) {
    while (!isIdle()) {
      take();
    }
    for (; lowerings > 0 && loweredAtLevel[lowerings - 1] > level; lowerings--) {
      threshold[loweredSide[lowerings - 1]] = thresholdBefore[lowerings - 1];
    }
  }

  /**
   * The limit that a side puts on the slot opposite to an entry's.
   *
   * @param room the side's slack, without the entry's term if that is infinite
   */
  double implied(int side, int entry, double room, double size) {
    int slot = sides.bySide.index[entry];
    double own = Double.isFinite(domain.limit[slot]) ? domain.limit[slot] : 0;
    double limit = (room + allowance(side, size)) / sides.bySide.value[entry] - own;
    return sides.problem.integer[slot >> 1] ? Math.floor(limit + 1e-9) : limit;
  }

  boolean isWorthTaking(int side, int entry, double limit) {
    int slot = sides.bySide.index[entry] ^ 1;
    double old = domain.limit[slot];
    double range = old + domain.limit[slot ^ 1];
    double scale = Double.isFinite(range) ? range : Double.isFinite(old) ? 1 + Math.abs(old) : 0;
    double least =
        sides.problem.integer[slot >> 1]
            ? INTEGER_SHARE * scale
            : Math.max(LEAST_RANGE, CONTINUOUS_SHARE * scale);
    return old - limit > least && Math.abs(limit) < LARGEST_BOUND;
  }

  private void deduce(int side, int entry, double room, double size) {
    double limit = implied(side, entry, room, size);
    if (isWorthTaking(side, entry, limit)) {
      domain.tighten(sides.bySide.index[entry] ^ 1, limit, Cause.ROW, side);
    }
  }
}
