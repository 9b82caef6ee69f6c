package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.propagate.Cause;

/**
 * What the threads of a search tell each other between rounds, while none is running. It goes
 * through them in a fixed order, so the search repeats.
 */
final class Exchange {
  private static final int MOST_NODES_MOVED = 8;

  private final Searcher[] searchers;
  private final int[] integers;
  private final Pseudocosts agreed;
  private final Pseudocosts merged;
  private int[] chain = new int[64];

  /** The first searcher has worked alone so far, and the others learn all that it knows. */
  Exchange(Searcher[] searchers, Problem problem) {
    this.searchers = searchers;
    integers = problem.integerColumns();
    agreed = new Pseudocosts(problem.columns());
    merged = new Pseudocosts(problem.columns());
    for (Searcher searcher : searchers) {
      searcher.fixing.copyRootFrom(searchers[0].fixing);
      searcher.rootWork = searchers[0].rootWork;
    }
  }

  void share() {
    Searcher first = searchers[0];
    merged.copyFrom(agreed);
    for (Searcher searcher : searchers) {
      first.bests.adoptFrom(searcher.bests);
      merged.addNews(searcher.branching.pseudocosts, agreed);
    }
    agreed.copyFrom(merged);
    for (Searcher searcher : searchers) {
      searcher.bests.adoptFrom(first.bests);
      searcher.branching.pseudocosts.copyFrom(agreed);
      shareRootBounds(searcher, first);
    }
    for (Searcher searcher : searchers) {
      shareRootBounds(first, searcher);
      balance(searcher);
    }
  }

  private void shareRootBounds(Searcher from, Searcher to) {
    boolean changed = false;
    for (int j : integers) {
      double lower = from.domain.rootBound(j, false);
      double upper = from.domain.rootBound(j, true);
      if (lower > to.domain.rootBound(j, false) || upper < to.domain.rootBound(j, true)) {
        changed = true;
        to.domain.backtrack(0);
        to.domain.setCutoff(to.bests.cutoff());
        to.domain.tighten(j, false, lower, Cause.SHARED);
        to.domain.tighten(j, true, upper, Cause.SHARED);
      }
    }
    if (changed) {
      to.refreshRoot();
    }
  }

  /** Gives a thread every other one of the best nodes, while they are better than its own. */
  private void balance(Searcher taker) {
    Searcher giver = taker;
    for (Searcher searcher : searchers) {
      if (searcher.frontier.size() > 1
          && (giver.frontier.size() <= 1
              || searcher.frontier.leastBound() < giver.frontier.leastBound())) {
        giver = searcher;
      }
    }
    double own = taker.frontier.leastBound();
    if (giver == taker || giver.frontier.leastBound() >= own || taker.frontier.isCrowded()) {
      return;
    }
    Frontier frontier = giver.frontier;
    if (taker.frontier.size() == 0) {
      frontier.endPlunge();
    }
    for (int moved = 0; moved < MOST_NODES_MOVED && frontier.queuedBound() < own; moved++) {
      int kept = frontier.takeBestBound();
      if (frontier.queuedBound() < own) {
        move(frontier.takeBestBound(), giver, taker);
      }
      frontier.push(kept);
    }
    frontier.endPlunge();
  }

  /** Copies a node with the path to it and its warm start, and frees the original. */
  private void move(int node, Searcher giver, Searcher taker) {
    NodeStore from = giver.frontier.nodes;
    NodeStore to = taker.frontier.nodes;
    int depth = from.depth[node];
    if (chain.length <= depth) {
      chain = new int[2 * depth];
    }
    for (int above = node; above != NodeStore.NONE; above = from.parent(above)) {
      chain[from.depth[above]] = above;
    }
    int copy = NodeStore.NONE;
    for (int level = 0; level <= depth; level++) {
      int parent = copy;
      copy = to.create(parent);
      to.copy(copy, from, chain[level]);
      to.release(parent);
    }
    int slab = from.warmStart[node];
    int ownSlab = slab == NodeStore.NONE ? NodeStore.NONE : taker.warmStarts.acquire(1);
    if (ownSlab != NodeStore.NONE) {
      System.arraycopy(
          giver.warmStarts.chunk(slab),
          giver.warmStarts.offset(slab),
          taker.warmStarts.chunk(ownSlab),
          taker.warmStarts.offset(ownSlab),
          giver.lp.warmStartLength());
    }
    to.warmStart[copy] = ownSlab;
    taker.frontier.queue(copy);
    giver.warmStarts.release(slab);
    from.release(node);
  }
}
