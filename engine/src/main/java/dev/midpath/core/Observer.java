package dev.midpath.core;

/**
 * Where a solve reports its solutions and its progress. The defaults ignore everything.
 *
 * <p>Any thread may hand in a solution, which only waits in a mailbox. The solve's own thread
 * empties that when it reports progress, at points that follow from counted work, so what the user
 * hears does not depend on how the threads ran.
 */
public interface Observer {
  Observer NONE = new Observer() {};

  /** Whether a solution of this objective is worth handing in although it is not the best. */
  default boolean wantsRunnerUp(double objective) {
    return false;
  }

  /** Hands in a solution of the problem as given. The caller may overwrite the array afterwards. */
  default void found(double[] x) {}

  /** Reports a search's proven bound. Only on the solve's own thread, while no other works. */
  default void searched(Effort effort, double bound) {}

  /** Reports that an LP method has iterated on. Only on the solve's own thread. */
  default void iterated(Effort effort, Convergence iterate) {}

  /** The observer for one thread of the search. It takes solutions, and its own is NONE. */
  default Observer apart() {
    return NONE;
  }
}
