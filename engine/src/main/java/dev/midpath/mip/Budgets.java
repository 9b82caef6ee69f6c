package dev.midpath.mip;

import dev.midpath.core.Problem;

/** The first allowances of work, each from what the root's LP took. */
final class Budgets {
  private Budgets() {}

  static double strongBranching(double rootWork) {
    return 5e7 + 5 * rootWork;
  }

  static double dive(double rootWork, double nodeWork) {
    return 2e6 + Math.max(rootWork, 100 * nodeWork);
  }

  static double rootHeuristic(double rootWork) {
    return 1e7 + rootWork;
  }

  static double neighbourhood(double rootWork) {
    return 3e7 + 3 * rootWork;
  }

  /** Cuts make the tableau dense, and they and their tree take many pivots for each row. */
  static double deferredCuts(Problem problem) {
    return 100.0 * problem.rows() * problem.columns();
  }

  static double beforeLp(Problem problem) {
    return Math.min(5e7, 2e5 + 200.0 * problem.matrix.nonzeros());
  }
}
