package dev.midpath.mip.preset;

import dev.midpath.core.Problem;
import dev.midpath.mip.search.SearchStatistics;
import dev.midpath.mip.search.SearchView;

/** The default search's first allowances of work, each from what its root's LP took. */
final class Budgets {
  /** In a subproblem strong branching gets at most this share of all the work allowed. */
  private static final double STRONG_SHARE_OF_LIMIT = 0.2;

  private Budgets() {}

  static double strongBranching(SearchView search) {
    return Math.min(
        STRONG_SHARE_OF_LIMIT * search.stage().scope().workLimit(),
        5e7 + 5 * search.statistics().rootWork);
  }

  static double dive(SearchStatistics statistics) {
    return 2e6 + Math.max(statistics.rootWork, 100 * statistics.nodeWork());
  }

  static double rootHeuristic(SearchStatistics statistics) {
    return 1e7 + statistics.rootWork;
  }

  static double neighbourhood(SearchStatistics statistics) {
    return 3e7 + 3 * statistics.rootWork;
  }

  /** For the heuristics that solve no LP. */
  static double local(Problem problem) {
    return Math.min(5e7, 2e5 + 200.0 * problem.matrix.nonzeros());
  }
}
