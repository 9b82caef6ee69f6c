package dev.midpath;

import java.util.Optional;

/** Turns a point of the relaxation into a solution, by what its author knows of the model. */
@FunctionalInterface
public interface Heuristic {
  /**
   * Returns a value for every variable, by {@link Variable#index}, or nothing. The solver checks
   * the values against the model and its lazy rows, and ignores them if they fail.
   */
  Optional<double[]> round(RelaxedPoint point);
}
