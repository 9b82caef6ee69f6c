package dev.midpath.lp;

import dev.midpath.core.Problem;
import dev.midpath.ipm.InteriorPlan;

/** The choice of {@code --lp auto} between the two methods, from counted work alone. */
final class MethodChoice {
  private static final double SMALL = 1e6;

  private MethodChoice() {}

  /** Whether the simplex method would be done before a symbolic analysis could pay. */
  static boolean isSmall(Problem problem) {
    return (double) problem.rows() * problem.matrix.nonzeros() < SMALL;
  }

  static boolean prefersSimplex(Problem problem, InteriorPlan plan) {
    return plan.factorCost() > 100.0 * problem.rows() * problem.matrix.nonzeros();
  }
}
