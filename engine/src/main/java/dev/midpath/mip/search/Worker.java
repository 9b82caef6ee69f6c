package dev.midpath.mip.search;

import dev.midpath.core.Phase;
import dev.midpath.core.Run;
import dev.midpath.core.SearchCounts;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;

/** One thread's share of a search: what it knows, its nodes, and the loop that solves them. */
final class Worker {
  final SearchState state;
  final Subtree tree;
  final NodeLoop loop;
  final NodeTrace trace;

  Worker(SearchState state, Preset preset, int number, int workers, NodeLoop.RootWatch watch) {
    this.state = state;
    tree = new Subtree(state, preset, number, workers);
    state.incumbent.checkBy(tree.parts.constraints());
    trace = new NodeTrace(state.run().settings(), state.stage().postsolve()::originalColumn);
    loop = new NodeLoop(state, tree, preset, trace, watch);
  }

  /** Solves nodes until it has done so many, or so much work, or has none left. */
  void search(long nodes, double work) {
    Run run = state.run();
    SearchCounts counts = run.effort().search;
    double limit = run.meter().total() + work;
    double objective = state.incumbent.objective();
    for (long left = nodes;
        left > 0
            && run.meter().total() < limit
            && !tree.nodes.isFull()
            && !run.deadline().reached()
            && loop.step();
        left--) {
      counts.depth = Math.max(counts.depth, state.depth);
      counts.mostOpen = Math.max(counts.mostOpen, tree.queue.size());
      // Listeners hear of a solution between rounds, and the callbacks may depend on them.
      if (state.stage().oracle() != null && state.incumbent.objective() < objective) {
        return;
      }
    }
  }

  /** Runs the heuristic that is due between nodes. */
  void searchNeighbourhood() {
    if (state.refreshRoot()) {
      loop.heuristics().runOne(Timing.BETWEEN_NODES);
    }
  }

  boolean revisitRoot(double gap) {
    state.run().log().enter(Phase.CUTS);
    tree.loseLp();
    return state.refreshRoot()
        && tree.parts.separators().stream().anyMatch(separator -> separator.revisitRoot(gap));
  }
}
