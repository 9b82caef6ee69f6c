package dev.midpath.linalg.sparse;

import java.util.function.BooleanSupplier;

/**
 * Counts the entries that one thread's passes over a pattern visit, and asks the caller's stop
 * signal now and then.
 *
 * <p>A pattern can have a hundred times the entries of the matrix that it came from, so even one
 * pass may take seconds. Half a pass is of no use, so a stop unwinds to whoever made the pace.
 */
public final class Pace {
  /** The signal said to stop. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Stopped() {
      super(null, null, false, false);
    }
  }

  /** Some tens of milliseconds, if each entry misses the cache. */
  private static final long ENTRIES_BETWEEN_POLLS = 500_000;

  private final BooleanSupplier stop;
  private long sincePoll;

  public Pace(BooleanSupplier stop) {
    this.stop = stop;
  }

  /**
   * Counts work.
   *
   * @throws Stopped if it was time to ask, and the signal said to stop
   */
  public void count(long entries) {
    sincePoll += entries;
    if (sincePoll >= ENTRIES_BETWEEN_POLLS) {
      poll();
    }
  }

  /**
   * Asks now.
   *
   * @throws Stopped if the signal says to stop
   */
  public void poll() {
    sincePoll = 0;
    if (stop.getAsBoolean()) {
      throw new Stopped();
    }
  }
}
