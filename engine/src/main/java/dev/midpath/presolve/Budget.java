package dev.midpath.presolve;

import dev.midpath.core.Problem;
import dev.midpath.core.WorkMeter;
import java.util.function.BooleanSupplier;

/**
 * Counts work, in matrix entries visited, against a limit and the caller's wish to stop.
 *
 * <p>The limit is what keeps presolve near linear on models that feed it an endless trickle of
 * small reductions.
 */
final class Budget {
  private static final int WORK_BETWEEN_POLLS = 20_000;
  private static final long WORK_PER_NONZERO = 200;
  private static final long LEAST_WORK = 1_000_000;

  /** For methods that count their own work. */
  final WorkMeter meter = new WorkMeter();

  private final BooleanSupplier stop;
  private final long limit;
  private long nextPoll;
  private long uncounted;
  private boolean stopped;
  private boolean calledOff;

  private Budget(long limit, BooleanSupplier stop) {
    this.limit = limit;
    this.stop = stop;
  }

  /** The allowance for presolving a problem. */
  static Budget of(Problem problem, BooleanSupplier stop) {
    long size = (long) problem.matrix.nonzeros() + problem.rows() + problem.columns();
    return new Budget(LEAST_WORK + WORK_PER_NONZERO * size, stop);
  }

  /** A separate allowance that obeys the same wish to stop. */
  Budget another(long otherLimit) {
    return new Budget(otherLimit, stop);
  }

  void spend(long work) {
    meter.add((double) work);
  }

  long spent() {
    return (long) meter.total();
  }

  /**
   * Whether the caller wants to stop, whatever is left of the limit. It is for a pass that counts
   * as no work, and which is about to visit so many entries.
   */
  boolean isCalledOff(int entries) {
    uncounted += 1L + entries;
    if (uncounted >= WORK_BETWEEN_POLLS && !calledOff) {
      uncounted = 0;
      calledOff = stop.getAsBoolean();
    }
    return calledOff;
  }

  boolean exhausted() {
    if (spent() >= nextPoll && !stopped) {
      nextPoll = spent() + WORK_BETWEEN_POLLS;
      stopped = spent() > limit || stop.getAsBoolean();
    }
    return stopped || calledOff;
  }
}
