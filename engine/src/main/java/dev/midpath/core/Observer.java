package dev.midpath.core;

import java.util.function.UnaryOperator;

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

  /**
   * Announces the work of the next stage of a symbolic analysis. Only on the solve's own thread.
   */
  default void willAnalyse(double work) {}

  /** For one thread of the search: passes on only solutions, and those of no subproblem. */
  default Observer apart() {
    Observer whole = this;
    return new Observer() {
      @Override
      public boolean wantsRunnerUp(double objective) {
        return whole.wantsRunnerUp(objective);
      }

      @Override
      public void found(double[] x) {
        whole.found(x);
      }

      @Override
      public Observer apart() {
        return NONE;
      }
    };
  }

  /** This observer for a restated problem, whose solutions the function takes back. */
  default Observer after(UnaryOperator<double[]> restore) {
    Observer next = this;
    return new Observer() {
      @Override
      public boolean wantsRunnerUp(double objective) {
        return next.wantsRunnerUp(objective);
      }

      @Override
      public void found(double[] x) {
        next.found(restore.apply(x));
      }

      @Override
      public void searched(Effort effort, double bound) {
        next.searched(effort, bound);
      }

      @Override
      public void iterated(Effort effort, Convergence iterate) {
        next.iterated(effort, iterate);
      }
    };
  }
}
