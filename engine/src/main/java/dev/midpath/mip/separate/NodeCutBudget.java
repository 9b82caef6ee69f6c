package dev.midpath.mip.separate;

import dev.midpath.mip.search.Pseudocosts;
import dev.midpath.mip.search.SearchStatistics;
import dev.midpath.mip.search.SearchView;

/**
 * The work that separation at nodes may take. It gets a small share of the search's, and earns the
 * rest: a round that closes its node, or raises the bound as much as a branching does, has saved
 * two children. It pays for its rounds, for their solves, and for what its cuts add to every other
 * solve.
 */
final class NodeCutBudget {
  private static final double BASE_SHARE = 0.02;
  private static final double NODES_SAVED = 2;

  /**
   * Cuts near the top save whole subtrees, which no single round shows. This pays for the first.
   */
  private static final double FIRST_CREDIT = 5e7;

  /** Cuts that make up less of the LP than the one are no harm. At the other, no more are made. */
  private static final double LIGHT_BURDEN = 0.1, MOST_BURDEN = 0.85;

  private final SearchView search;
  private final SearchStatistics statistics;
  private double credit = FIRST_CREDIT;
  private double creditedWork;
  private double boundBefore = Double.NaN;

  NodeCutBudget(SearchView search) {
    this.search = search;
    statistics = search.statistics();
  }

  /**
   * Judges the round that was solved last, if one was, and says whether it succeeded at this node.
   *
   * @param isNewNode whether the node of that round never came back to be separated or split
   * @param burden the share of the LP that the nodes' cuts make up
   */
  boolean settle(boolean isNewNode, double burden) {
    double work = statistics.searchWork - creditedWork;
    creditedWork = statistics.searchWork;
    credit += (BASE_SHARE - burden) * work;
    statistics.cutBurden = burden;
    if (Double.isNaN(boundBefore)) {
      return false;
    }
    Pseudocosts pseudocosts = search.pseudocosts();
    double byBranching = (pseudocosts.mean(false) + pseudocosts.mean(true)) / 4;
    boolean succeeded = isNewNode || search.nodeBound() - boundBefore > byBranching;
    // The children are valued as they would be without cuts, or cuts would pay for their own
    // weight.
    credit += succeeded ? NODES_SAVED * (1 - burden) * statistics.treeWorkPerNode() : 0;
    credit -= isNewNode ? statistics.nodeWork() : work;
    boundBefore = Double.NaN;
    return succeeded;
  }

  /** Whether the cuts in the LP cost much, and have not earned it. */
  boolean isOverburdened() {
    return credit < 0 && statistics.cutBurden > LIGHT_BURDEN;
  }

  boolean allowsRound() {
    boolean isInCredit = credit > statistics.wastedCutWork && statistics.cutBurden < MOST_BURDEN;
    return isInCredit && !statistics.cutsDeferred && !search.stage().isSubproblem();
  }

  void noteRound(double work, boolean addedCuts) {
    credit -= work;
    boundBefore = addedCuts ? search.nodeBound() : Double.NaN;
  }
}
