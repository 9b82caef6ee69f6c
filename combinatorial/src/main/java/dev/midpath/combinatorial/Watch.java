package dev.midpath.combinatorial;

import java.util.function.BooleanSupplier;

/**
 * Ends long loops at a stop. They report their work to it, in units of about one cost looked up,
 * and every so often it asks whether to stop. If so it throws {@link Stopped}, so a loop reports
 * only where what outlives it is in order.
 */
final class Watch {
  /** Little enough for dear costs, and enough that reading the clock does not show. */
  static final int WORK_BETWEEN_LOOKS = 4096;

  /** The work of adding a named row or variable to a model. */
  static final int MODEL_ENTRY = 32;

  /** Unwinds to the callback, or to the {@link Search}. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Stopped() {
      super(null, null, false, false);
    }
  }

  private final BooleanSupplier mustStop;
  private long untilLook = WORK_BETWEEN_LOOKS;

  Watch(BooleanSupplier mustStop) {
    this.mustStop = mustStop;
  }

  void spend(long work) {
    untilLook -= work;
    if (untilLook <= 0) {
      if (mustStop.getAsBoolean()) {
        throw new Stopped();
      }
      untilLook = WORK_BETWEEN_LOOKS;
    }
  }

  /** Runs a task whose first so many units of work are done even after a stop. */
  void withGrace(long work, Runnable task) {
    long before = untilLook;
    untilLook += work;
    try {
      task.run();
    } finally {
      untilLook = Math.min(untilLook, before);
    }
  }

  /** Runs a task until it ends or is stopped. */
  static void untilStopped(Runnable task) {
    try {
      task.run();
    } catch (Stopped expected) {
      // The task's owner keeps what was found so far, and the solver sees the stop for itself.
    }
  }
}
