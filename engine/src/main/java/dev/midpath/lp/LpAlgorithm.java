package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Run;

/** One method, set up for one LP. {@link LpSolver} picks among them, and finishes their work. */
interface LpAlgorithm {
  /** Solves on the run's team and until its deadline. No factor outlives the call. */
  Result solve(Run run);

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
