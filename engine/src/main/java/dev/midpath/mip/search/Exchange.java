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
  private static final int MOST_NODES_MOVED = 8;

  private final Worker[] workers;
  private final SearchState first;
  private final int[] integers;
  private final Pseudocosts agreed;
  private final Pseudocosts merged;
  private final int[] kept = new int[MOST_NODES_MOVED];
  private long sharedRounds;

  Exchange(Worker[] workers) {
    this.workers = workers;
    first = workers[0].state;
    integers = first.problem().integerColumns();
    agreed = new Pseudocosts(first.problem().columns());
    merged = new Pseudocosts(first.problem().columns());
    sharedRounds = first.run().effort().rounds;
  }

  void share() {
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
      balance(worker.tree);
    }
    shareCallbackRows();
    for (Worker worker : workers) {
      for (Candidates parked = worker.tree.parked; parked.count > 0; parked.count--) {
        Subtree judge = workers[0].tree;
        judge.queue.add(judge.takeOver(parked.columns[parked.count - 1], worker.tree));
      }
    }
  }

  private void shareRootBounds(SearchState from, SearchState to) {
    Domain source = from.domain();
    Domain target = to.domain();
    boolean changed = false;
    for (int j : integers) {
      double lower = source.rootBound(j, false);
      double upper = source.rootBound(j, true);
      if (lower > target.rootBound(j, false) || upper < target.rootBound(j, true)) {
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
  private void balance(Subtree taker) {
    Subtree giver = taker;
    for (Worker worker : workers) {
      NodeQueue queue = worker.tree.queue;
      if (queue.size() > 1
          && (giver.queue.size() <= 1 || queue.leastBound() < giver.queue.leastBound())) {
        giver = worker.tree;
      }
    }
    double own = taker.queue.leastBound();
    if (giver == taker || taker.nodes.isCrowded()) {
      return;
    }
    int count = 0;
    while (count < MOST_NODES_MOVED && giver.queue.leastBound() < own) {
      kept[count++] = giver.queue.takeBestBound();
      if (giver.queue.leastBound() < own) {
        taker.queue.add(taker.takeOver(giver.queue.takeBestBound(), giver));
      }
    }
    while (count > 0) {
      giver.queue.add(kept[--count]);
    }
  }
}
