package dev.midpath.presolve;

import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * Follows the consequences of a trial bound through the rows, and takes them back afterwards.
 *
 * <p>It works on a packed copy of the problem in which every finite limit is a constraint aᵀx ≤ b
 * of its own. A <em>slot</em> is one bound of a column, 2j for the lower and 2j + 1 for the upper,
 * and holds that bound measured outward: −lower or upper. Each entry then contributes −|a| times
 * one slot to its constraint's least activity, and bounds the column's other slot.
 */
final class Propagator {
  /** Larger terms count as infinite, so that the running sums keep their digits. */
  private static final double LARGEST_TERM = 1e8;

  /** What such terms may leave behind in a sum. */
  private static final double SUM_ERROR = 1e-7;

  /** A continuous column takes no bound from an entry below this share of the largest. */
  private static final double SMALLEST_SHARE = 1e-6;

  /** How often one trial may move the same bound. */
  private static final int MOST_STEPS = 8;

  /** Indexed by slot. */
  final double[] bound;

  /** The bounds before the trial. */
  final double[] settled;

  /** The slots that the trial has moved. */
  final IntList moved = new IntList();

  /** The constraint that moved each of them last, or −1. */
  final int[] reason;

  final Budget budget;

  private final boolean[] integer;

  private final SparseMatrix byConstraint;
  private final SparseMatrix bySlot;
  private final byte[] steps;

  /** The limit less the finite terms of the least activity, and the count of infinite terms. */
  private final double[] room;

  private final int[] infinite;
  private final double[] settledRoom;
  private final int[] settledInfinite;

  /** No entry's term can vary by more, so a constraint with this much room bounds nothing. */
  private final double[] widest;

  private final double[] largest;
  private final double[] margin;
  private final WorkQueue waiting;
  private final WorkQueue touched;

  Propagator(WorkingLp lp, Budget budget) {
    this.budget = budget;
    integer = lp.integer;
    bound = new double[2 * lp.columns];
    for (int j = 0; j < lp.columns; j++) {
      bound[2 * j] = -lp.lower[j];
      bound[2 * j + 1] = lp.upper[j];
    }
    settled = bound.clone();
    reason = new int[bound.length];
    steps = new byte[bound.length];
    int[] limits = finiteLimits(lp);
    byConstraint = pack(lp.matrix, limits, bound.length);
    bySlot = byConstraint.transpose();
    room = new double[limits.length];
    infinite = new int[limits.length];
    widest = new double[limits.length];
    largest = new double[limits.length];
    margin = new double[limits.length];
    for (int c = 0; c < limits.length; c++) {
      int i = limits[c] >> 1;
      byte side = Sides.ofSlot(limits[c]);
      room[c] = Sides.outward(side) * lp.limit(i, side);
      margin[c] = lp.margin(i) + SUM_ERROR + Rounding.NOISE * Math.abs(room[c]);
      measure(c);
    }
    settledRoom = room.clone();
    settledInfinite = infinite.clone();
    waiting = new WorkQueue(limits.length);
    touched = new WorkQueue(limits.length);
  }

  /** Lists 2i for each lower limit and 2i + 1 for each upper. */
  private static int[] finiteLimits(WorkingLp lp) {
    IntList limits = new IntList();
    for (int i = 0; i < lp.rows; i++) {
      if (!lp.rowRemoved[i] && Double.isFinite(lp.rowLower[i])) {
        limits.add(2 * i);
      }
      if (!lp.rowRemoved[i] && Double.isFinite(lp.rowUpper[i])) {
        limits.add(2 * i + 1);
      }
    }
    return limits.toArray();
  }

  /** The matrix is empty if presolve is called off, and must not be propagated then. */
  private SparseMatrix pack(LinkedMatrix matrix, int[] limits, int slots) {
    int[] start = new int[limits.length + 1];
    for (int c = 0; c < limits.length; c++) {
      start[c + 1] = start[c] + matrix.rowLength[limits[c] >> 1];
    }
    int[] slot = new int[start[limits.length]];
    double[] weight = new double[slot.length];
    int p = 0;
    for (int limit : limits) {
      if (budget.isCalledOff(matrix.rowLength[limit >> 1])) {
        return new SparseMatrix(
            slots, limits.length, new int[start.length], new int[0], new double[0]);
      }
      for (int e = matrix.firstInRow[limit >> 1]; e >= 0; e = matrix.nextInRow[e]) {
        slot[p] = Sides.slot(matrix.column[e], Sides.times(Sides.ofSlot(limit), -matrix.value[e]));
        weight[p++] = Math.abs(matrix.value[e]);
      }
    }
    return new SparseMatrix(slots, limits.length, start, slot, weight);
  }

  private void measure(int c) {
    for (int p = byConstraint.start[c]; p < byConstraint.start[c + 1]; p++) {
      int slot = byConstraint.index[p];
      double weight = byConstraint.value[p];
      count(c, weight * bound[slot], 1);
      widest[c] = Math.max(widest[c], weight * (bound[slot] + bound[slot ^ 1]));
      largest[c] = Math.max(largest[c], weight);
    }
  }

  private void count(int c, double term, int sign) {
    if (Math.abs(term) > LARGEST_TERM) {
      infinite[c] += sign;
    } else {
      room[c] += sign * term;
    }
  }

  /** How many constraints tighten when this slot does. */
  int reach(int slot) {
    return bySlot.columnLength(slot);
  }

  int length(int constraint) {
    return byConstraint.columnLength(constraint);
  }

  /** Writes {@code mark} for each constraint that tightens when this slot does. */
  void markConstraints(int slot, int[] marks, int mark) {
    for (int p = bySlot.start[slot]; p < bySlot.start[slot + 1]; p++) {
      marks[bySlot.index[p]] = mark;
    }
  }

  int constraints() {
    return room.length;
  }

  /** Moves a bound inward and propagates it. Returns false if that leaves no solution. */
  boolean assume(int slot, double value) {
    if (value >= bound[slot]) {
      return true;
    }
    boolean feasible = tighten(slot, Math.max(value, -bound[slot ^ 1]), -1);
    while (!waiting.isEmpty()) {
      int c = waiting.remove();
      feasible = feasible && propagate(c);
    }
    return feasible;
  }

  /** Takes back everything assumed since the last {@link #keep}. */
  void retract() {
    endTrial(settled, bound, settledRoom, room, settledInfinite, infinite);
  }

  /** Makes the assumptions and their consequences permanent. */
  void keep() {
    endTrial(bound, settled, room, settledRoom, infinite, settledInfinite);
  }

  private void endTrial(
      double[] fromBound,
      double[] toBound,
      double[] fromRoom,
      double[] toRoom,
      int[] fromInfinite,
      int[] toInfinite) {
    for (int k = 0; k < moved.size(); k++) {
      toBound[moved.get(k)] = fromBound[moved.get(k)];
      steps[moved.get(k)] = 0;
    }
    moved.truncate(0);
    while (!touched.isEmpty()) {
      int c = touched.remove();
      toRoom[c] = fromRoom[c];
      toInfinite[c] = fromInfinite[c];
    }
  }

  private boolean tighten(int slot, double value, int cause) {
    double before = bound[slot];
    bound[slot] = value;
    reason[slot] = cause;
    if (steps[slot]++ == 0) {
      moved.add(slot);
    }
    budget.spend(1L + reach(slot));
    for (int p = bySlot.start[slot]; p < bySlot.start[slot + 1]; p++) {
      int c = bySlot.index[p];
      count(c, bySlot.value[p] * before, -1);
      count(c, bySlot.value[p] * value, 1);
      touched.add(c);
      if (infinite[c] == 0 && room[c] < -margin[c]) {
        return false;
      }
      if (infinite[c] == 1 || (infinite[c] == 0 && room[c] < widest[c])) {
        waiting.add(c);
      }
    }
    return true;
  }

  private boolean propagate(int c) {
    budget.spend(length(c));
    for (int p = byConstraint.start[c]; p < byConstraint.start[c + 1]; p++) {
      int slot = byConstraint.index[p];
      double weight = byConstraint.value[p];
      double term = weight * bound[slot];
      boolean finite = Math.abs(term) <= LARGEST_TERM;
      if (infinite[c] == (finite ? 0 : 1)) {
        double roomForTerm = finite ? room[c] - term : room[c];
        if (roomForTerm < weight * bound[slot ^ 1] && !limit(slot ^ 1, c, weight, roomForTerm)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Draws the conclusion from weight·bound ≤ most, if it is worth drawing. */
  private boolean limit(int slot, int c, double weight, double most) {
    double floor = -bound[slot ^ 1];
    double value;
    boolean worthwhile;
    if (integer[slot >> 1]) {
      value = Math.max(floor, Math.floor((most + margin[c]) / weight));
      worthwhile = value < bound[slot] && Math.abs(value) <= LARGEST_TERM;
    } else {
      value = most / weight - floor < Integrality.NOISE ? floor : most / weight;
      worthwhile =
          weight >= SMALLEST_SHARE * largest[c]
              && (value == floor
                  ? value < bound[slot]
                  : BoundTightening.isWorthwhile(bound[slot], floor, value, 1));
    }
    return !worthwhile || steps[slot] >= MOST_STEPS || tighten(slot, value, c);
  }
}
