package dev.midpath.lp;

import dev.midpath.core.Problem;

/** Lets the benchmarks reach the engine's dual of an LP, which is private to this package. */
public final class Dualisation {
  private Dualisation() {}

  /** The dual as a minimisation, whose optimum is minus the LP's. */
  public static Problem of(Problem lp) {
    return new DualProblem(lp).problem;
  }
}
