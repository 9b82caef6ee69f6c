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

  private final SearchView search;
  private final SearchStatistics statistics;
  private double credit;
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
    if (Double.isNaN(boundBefore)) {
      return false;
    }
    Pseudocosts pseudocosts = search.pseudocosts();
    double byBranching = (pseudocosts.mean(false) + pseudocosts.mean(true)) / 4;
    boolean succeeded = isNewNode || search.nodeBound() - boundBefore > byBranching;
    credit += succeeded ? NODES_SAVED * statistics.treeWorkPerNode() : 0;
    credit -= isNewNode ? statistics.nodeWork() : work;
    boundBefore = Double.NaN;
    return succeeded;
  }

  boolean allowsRound() {
    boolean isInCredit = credit > statistics.wastedCutWork;
    return isInCredit && !statistics.cutsDeferred && !search.stage().isSubproblem();
  }

  void noteRound(double work, boolean addedCuts) {
    credit -= work;
    boundBefore = addedCuts ? search.nodeBound() : Double.NaN;
  }
}
