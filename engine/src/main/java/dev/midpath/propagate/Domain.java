package dev.midpath.propagate;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bounds at one point of a search, reached by levels of decisions and what follows from them.
 *
 * <p>Each column has two <em>slots</em>, whose <em>limits</em> are minus its lower bound and its
 * upper bound, so that tightening always lowers a limit. What is tightened at level 0 holds for
 * every solution under the cutoff, and is never undone. Once buffers have grown, nothing allocates.
 */
public final class Domain {
  private static final int MOST_NOGOODS = 4000;
  private static final int LONGEST_NOGOOD = 120;

  /** For reading only. */
  public final double[] lower;

  public final double[] upper;

  public final Sides sides;

  final WorkMeter meter;
  final double[] limit;
  final double[] rootLimit;
  final Trail trail;
  final RowPropagator rows;
  final Nogoods nogoods;

  /** Where each level above 0 begins on the trail. */
  int[] levelStart = new int[64];

  /** What failed last: a {@link Cause#ROW}, a {@link Cause#NOGOOD}, or else crossing bounds. */
  @Nullable Cause failure;

  int failedSource;

  /** By slot, the gates that its tightening shuts. */
  private final SparseMatrix shutBy;

  private final Gates gates;
  private final DebugWatch watch;
  private int level;
  private int propagated;

  /** Where on the trail the propagation in progress began. */
  private int propagationStart;

  public Domain(
      Sides sides, Gates gates, double tolerance, @Nullable DebugSolution debug, WorkMeter meter) {
    this(
        sides,
        gates,
        domain -> new RowPropagator(domain, tolerance, RowPropagator.CONTINUOUS_SHARE),
        mostNogoods(sides.problem.integerCount()),
        debug,
        meter);
  }

  private Domain(
      Sides sides,
      Gates gates,
      Function<Domain, RowPropagator> propagator,
      int mostNogoods,
      @Nullable DebugSolution debug,
      WorkMeter meter) {
    this.meter = meter;
    this.sides = sides;
    this.gates = gates;
    Problem problem = sides.problem;
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    limit = new double[2 * lower.length];
    for (int j = 0; j < lower.length; j++) {
      limit[slot(j, false)] = -lower[j];
      limit[slot(j, true)] = upper[j];
    }
    rootLimit = limit.clone();
    trail = new Trail(limit.length);
    rows = propagator.apply(this);
    nogoods = new Nogoods(this, limit.length, mostNogoods, longestNogood(problem.integerCount()));
    shutBy = shutBy(gates, limit.length);
    watch = new DebugWatch(problem, debug);
    for (int k = 0; k < gates.count(); k++) {
      int j = Implications.columnOf(gates.literal()[k]);
      if (isFixed(j) && gates.isShut(k, lower)) {
        fix(gates.column()[k], 0);
      }
    }
  }

  /**
   * A domain whose continuous bounds are not loosened by a tolerance, so that they may be written
   * into a model or a cut. It takes smaller gains than the search's, and keeps no nogoods.
   *
   * @param marginOfRow by how much a row must be violated to fail, or to exclude an integer value
   */
  public static Domain exact(
      Sides sides,
      IntToDoubleFunction marginOfRow,
      @Nullable DebugSolution debug,
      WorkMeter meter) {
    return new Domain(
        sides, Gates.NONE, domain -> new ExactRowPropagator(domain, marginOfRow), 0, debug, meter);
  }

  /** The memory that a domain sets aside for its nogoods. */
  public static double nogoodBytes(Problem problem) {
    int integers = problem.integerCount();
    return (double) mostNogoods(integers)
        * longestNogood(integers)
        * (Integer.BYTES + Double.BYTES);
  }

  private static int mostNogoods(int integers) {
    return Math.min(MOST_NOGOODS, 100 + 5 * integers);
  }

  private static int longestNogood(int integers) {
    return Math.min(LONGEST_NOGOOD, 10 + integers / 10);
  }

  public static int slot(int column, boolean isUpper) {
    return 2 * column + (isUpper ? 1 : 0);
  }

  public boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  public double clamp(int column, double value) {
    return value < lower[column] ? lower[column] : value > upper[column] ? upper[column] : value;
  }

  /** A column's bound at level 0. */
  public double rootBound(int column, boolean isUpper) {
    return isUpper ? rootLimit[slot(column, true)] : 0 - rootLimit[slot(column, false)];
  }

  public int level() {
    return level;
  }

  /** The changes in force above level 0. */
  public int changes() {
    return trail.size;
  }

  /** How many of those would be left after backtracking to a level. */
  public int changesUpTo(int target) {
    return target >= level ? trail.size : levelStart[target];
  }

  /** The slot of one of those changes. A slot may change more than once. */
  public int changedSlot(int change) {
    return trail.slot[change];
  }

  public double limit(int slot) {
    return limit[slot];
  }

  /** The side that made the last of those changes to a slot. A row must have made it. */
  public int reason(int slot) {
    return trail.source[trail.latest[slot]];
  }

  /** From now on only solutions with an objective up to this are kept. It must never rise. */
  public void setCutoff(double cutoff) {
    rows.rhs[sides.objective] = cutoff - sides.problem.offset;
    watch.setCutoff(cutoff);
  }

  /** Opens a new level. The current one must have been propagated without failure. */
  public void descend() {
    if (level == levelStart.length) {
      levelStart = Arrays.copyOf(levelStart, 2 * level);
    }
    levelStart[level++] = trail.size;
  }

  /** Undoes the levels above the given one, and with them any failure. */
  public void backtrack(int target) {
    if (target >= level) {
      return;
    }
    level = target;
    while (trail.size > levelStart[target]) {
      trail.pop();
      set(trail.slot[trail.size], trail.before[trail.size]);
    }
    rows.backtrack(level);
    propagated = trail.size;
    failure = null;
    watch.backtrack(level);
  }

  /** Sets a bound, unless it is no tighter. {@link #propagate} must follow. */
  public void tighten(int column, boolean isUpper, double bound, Cause cause) {
    tighten(slot(column, isUpper), isUpper ? bound : -bound, cause, Trail.NONE);
  }

  public void fix(int column, double value) {
    tighten(column, false, value, Cause.DECISION);
    tighten(column, true, value, Cause.DECISION);
  }

  /** Draws all conclusions; false if no solution under the cutoff is left. */
  public boolean propagate() {
    propagationStart = propagated;
    rows.consider(sides.objective);
    while (failure == null && (propagated < trail.size || !rows.isIdle())) {
      if (propagated < trail.size) {
        followUp(propagated++);
      } else {
        int side = rows.take();
        if (!rows.propagate(side)) {
          fail(Cause.ROW, side);
        }
      }
    }
    if (level == 0) {
      while (trail.size > 0) {
        trail.pop();
      }
      propagated = 0;
    }
    return failure == null;
  }

  /** Takes another domain's word that no solution under the cutoff is left. */
  public void refute() {
    backtrack(0);
    fail(Cause.SHARED, Trail.NONE);
  }

  public boolean hasFailed() {
    return failure != null;
  }

  /** Tells the debug solution, if it lies within these bounds, that they are being given up. */
  public void audit(String step) {
    watch.abandon(step);
  }

  void tighten(int slot, double newLimit, Cause cause, int source) {
    if (newLimit >= limit[slot] || failure != null) {
      return;
    }
    watch.tighten(slot, newLimit, cause, level);
    if (newLimit + limit[slot ^ 1] < 0) {
      failure = Cause.DECISION;
      return;
    }
    trail.push(slot, limit[slot], newLimit, cause, source);
    set(slot, newLimit);
    if (level == 0) {
      rootLimit[slot] = newLimit;
    }
  }

  /** How often the propagation in progress has moved a slot. */
  int steps(int slot) {
    int steps = 0;
    for (int at = trail.latest[slot]; at >= propagationStart; at = trail.earlier[at]) {
      steps++;
    }
    return steps;
  }

  private void followUp(int position) {
    int slot = trail.slot[position];
    for (int k = shutBy.start[slot]; k < shutBy.start[slot + 1]; k++) {
      tighten(slot(gates.column()[shutBy.index[k]], false), 0, Cause.GATE, position);
      tighten(slot(gates.column()[shutBy.index[k]], true), 0, Cause.GATE, position);
    }
    int nogood = nogoods.propagate(slot);
    if (nogood != Nogoods.NONE && failure == null) {
      fail(Cause.NOGOOD, nogood);
    }
  }

  private void fail(Cause cause, int source) {
    failure = cause;
    failedSource = source;
    watch.abandon(cause.label);
  }

  private void set(int slot, double newLimit) {
    rows.update(slot, limit[slot], newLimit);
    limit[slot] = newLimit;
    if ((slot & 1) == 1) {
      upper[slot >> 1] = newLimit + 0.0;
    } else {
      lower[slot >> 1] = 0 - newLimit;
    }
  }

  private static SparseMatrix shutBy(Gates gates, int slots) {
    // A literal comes to hold when the slot numbered as its negation is tightened.
    int[] trigger = Arrays.stream(gates.literal()).map(Implications::negated).toArray();
    int[] start = IntStream.rangeClosed(0, gates.count()).toArray();
    return new SparseMatrix(slots, gates.count(), start, trigger, new double[gates.count()])
        .transpose();
  }
}
