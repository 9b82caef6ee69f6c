package dev.midpath.mip.preset;

import dev.midpath.core.Problem;
import dev.midpath.mip.search.SearchStatistics;
import dev.midpath.mip.search.SearchView;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;

/** The default search's first allowances of work, each from what its root's LP took. */
final class Budgets {
  /**
   * As a tree grows, the small neighbourhoods are used up, so a run gets this share of its work.
   */
  private static final double ADAPTIVE_GROWTH = 0.004;

  /** In a subproblem strong branching gets at most this share of all the work allowed. */
  private static final double STRONG_SHARE_OF_LIMIT = 0.2;

  private Budgets() {}

  /** What the heuristics' shares of the tree's work are multiplied by. */
  static double heuristicWeight(Settings settings) {
    return switch (settings.get(OptionTable.EMPHASIS)) {
      case BALANCED -> 1;
      case SOLUTIONS -> 8;
      case PROOF -> 0.125;
    };
  }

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

  /** For one run of the adaptive search. Many small subproblems gain more than a few large ones. */
  static double adaptive(SearchView search) {
    Problem problem = search.problem();
    double size = (double) problem.matrix.nonzeros() + problem.rows() + problem.columns();
    SearchStatistics statistics = search.statistics();
    return 2e7 + 500 * size + 0.1 * statistics.rootWork + ADAPTIVE_GROWTH * statistics.treeWork;
  }

  /** For the heuristics that solve no LP. */
  static double local(Problem problem) {
    return Math.min(5e7, 2e5 + 200.0 * problem.matrix.nonzeros());
  }
}
