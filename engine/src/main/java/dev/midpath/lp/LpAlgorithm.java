package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;

/**
 * One method on one LP, which can be halted and taken up again. Where it halts does not change its
 * path. All work is in the {@link dev.midpath.core.WorkMeter}'s unit, so that methods compare.
 */
interface LpAlgorithm {
  /** Takes steps until about this much more work is done; true once there are none left to take. */
  boolean advance(double work);

  /** The work so far. */
  double work();

  /** A guess at the work that is left until a checked answer. */
  double forecast();

  /** How far the steps came. It follows the last {@link #advance}, on the solve's own thread. */
  Result conclude();

  /** Runs to the end without a halt. */
  default Result solve() {
    advance(Double.POSITIVE_INFINITY);
    return conclude();
  }

  /** How far an algorithm came. */
  sealed interface Result {}

  /** A checked answer, a stop at the deadline, or a failure after which another method may try. */
  record Ended(Outcome outcome) implements Result {}

  /**
   * An unchecked point, from which crossover should go on to a vertex.
   *
   * @param repeatWork what a second such solve would cost, or infinity if this one stalled
   */
  record Approached(LpSolution point, double repeatWork) implements Result {}
}
