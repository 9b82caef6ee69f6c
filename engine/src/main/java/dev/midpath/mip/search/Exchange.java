package dev.midpath.mip.search;

import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;

/**
 * What the workers of a search tell each other between rounds, while none is running: solutions,
 * pseudocosts, root bounds, rows from callbacks, and nodes. It goes through them in a fixed order,
 * so the search repeats.
 */
final class Exchange {
  /** A worker may be given this share of the nodes that it solves in a round, within limits. */
  private static final double MOVED_SHARE = 0.3;

  private static final int LEAST_MOVED = 8, MOST_MOVED = 1024;

  /** A worker with fewer open nodes may run dry within a round. */
  private static final int AMPLE_NODES = 32;

  private final Worker[] workers;
  private final SearchState first;
  private final Pseudocosts agreed;
  private final Pseudocosts merged;
  private final int[] kept = new int[MOST_MOVED];
  private long sharedRounds;

  Exchange(Worker[] workers) {
    this.workers = workers;
    first = workers[0].state;
    agreed = new Pseudocosts(first.problem().columns());
    merged = new Pseudocosts(first.problem().columns());
    sharedRounds = first.run().effort().rounds;
  }

  /**
   * @param nodesPerRound about how many nodes one worker solves in a round
   */
  void share(double nodesPerRound) {
    int mostMoved = (int) Math.max(LEAST_MOVED, Math.min(MOST_MOVED, MOVED_SHARE * nodesPerRound));
    merged.copyFrom(agreed);
    for (Worker worker : workers) {
      Incumbent incumbent = worker.state.incumbent;
      for (int k = 0; k < incumbent.unjudged.size(); k++) {
        first.incumbent.offer(incumbent.unjudged.get(k));
      }
      incumbent.unjudged.clear();
      first.incumbent.adoptFrom(incumbent);
      merged.addNews(worker.state.pseudocosts(), agreed);
    }
    agreed.copyFrom(merged);
    for (Worker worker : workers) {
      worker.state.incumbent.adoptFrom(first.incumbent);
      worker.state.pseudocosts().copyFrom(agreed);
      shareRootBounds(worker.state, first);
    }
    for (Worker worker : workers) {
      shareRootBounds(first, worker.state);
      shareBestNodes(worker.tree, mostMoved);
      replenish(worker.tree);
    }
    shareCallbackRows();
    for (Worker worker : workers) {
      for (Candidates parked = worker.tree.parked; parked.count > 0; parked.count--) {
        Subtree judge = workers[0].tree;
        judge.queue.add(judge.takeOver(parked.columns[parked.count - 1], worker.tree));
      }
    }
  }

  static void shareRootBounds(SearchState from, SearchState to) {
    Domain source = from.domain();
    Domain target = to.domain();
    if (source.hasFailed() && source.level() == 0) {
      target.setCutoff(to.incumbent.cutoff());
      target.refute();
      return;
    }
    boolean changed = false;
    boolean[] integer = to.problem().integer;
    for (int j : to.changing) {
      double lower = source.rootBound(j, false);
      double upper = source.rootBound(j, true);
      if (integer[j] && (lower > target.rootBound(j, false) || upper < target.rootBound(j, true))) {
        changed = true;
        target.backtrack(0);
        target.setCutoff(to.incumbent.cutoff());
        target.tighten(j, false, lower, Cause.SHARED);
        target.tighten(j, true, upper, Cause.SHARED);
      }
    }
    if (changed) {
      to.refreshRoot();
    }
  }

  /** The other workers cannot ask for the rows, so they get those in the first one's LP. */
  private void shareCallbackRows() {
    Relaxation source = first.relaxation();
    boolean hasNews = sharedRounds < first.run().effort().rounds;
    sharedRounds = first.run().effort().rounds;
    for (int k = 0; k < source.cuts() && hasNews; k++) {
      int slot = source.cutAt(k);
      for (int w = 1; w < workers.length && source.pool().kind(slot) == CutKind.CALLBACK; w++) {
        Relaxation target = workers[w].state.relaxation();
        target.addCut(target.pool().copy(source.pool(), slot));
      }
    }
  }

  /** Gives a worker every other one of the best nodes, while they are better than its own. */
  private void shareBestNodes(Subtree taker, int most) {
    Subtree giver = taker;
    for (Worker worker : workers) {
      NodeQueue queue = worker.tree.queue;
      if (queue.size() > 1
          && (giver.queue.size() <= 1 || queue.leastBound() < giver.queue.leastBound())) {
        giver = worker.tree;
      }
    }
    deal(giver, taker, most, Math.min(taker.queue.leastBound(), first.incumbent.goodEnough()));
  }

  /** Fills up a short queue from the longest, whatever the bounds. */
  private void replenish(Subtree taker) {
    Subtree giver = taker;
    for (Worker worker : workers) {
      giver = worker.tree.queue.size() > giver.queue.size() ? worker.tree : giver;
    }
    int own = taker.queue.size();
    int wanted = Math.min(AMPLE_NODES - own, (giver.queue.size() - own) / 2);
    deal(giver, taker, wanted, first.incumbent.goodEnough());
  }

  /** Hands over every other one of the giver's best nodes, as long as they are below a bound. */
  private void deal(Subtree giver, Subtree taker, int most, double below) {
    if (giver == taker || taker.nodes.isCrowded()) {
      return;
    }
    int count = 0;
    while (count < most && giver.queue.leastBound() < below) {
      kept[count++] = giver.queue.takeBestBound();
      if (giver.queue.leastBound() < below) {
        taker.queue.add(taker.takeOver(giver.queue.takeBestBound(), giver));
      }
    }
    while (count > 0) {
      giver.queue.add(kept[--count]);
    }
  }
}
