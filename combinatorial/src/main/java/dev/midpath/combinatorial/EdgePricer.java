package dev.midpath.combinatorial;

import dev.midpath.Pricer;
import dev.midpath.Prices;
import dev.midpath.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * Adds the best omitted edge from each point to a later one. The tree rules out whole cells that
 * are too far away for what the duals could pay.
 *
 * <p>A matching has at most one such edge at each point. So the duals' objective, less each point's
 * greatest gain, is a Lagrangian bound, which holds while edges are still being added.
 */
final class EdgePricer implements Pricer {
  private final EdgeModel graph;
  private final OddSets oddSets;
  private final KdTree tree;
  private final Search<int[]> search;

  /** By cell. */
  private final int[] lastPoint;

  /** By point: the last point whose edges were marked, if it has an edge to this one. */
  private final int[] joinedTo;

  EdgePricer(EdgeModel graph, OddSets oddSets, KdTree tree, Search<int[]> search) {
    this.graph = graph;
    this.oddSets = oddSets;
    this.tree = tree;
    this.search = search;
    joinedTo = new int[graph.points];
    Arrays.fill(joinedTo, -1);
    lastPoint = new int[tree.cells()];
    for (int u = graph.points - 1; u > 0; u--) {
      for (int cell = tree.leafOf(u); cell >= KdTree.ROOT && lastPoint[cell] == 0; cell /= 2) {
        lastPoint[cell] = u;
      }
    }
  }

  @Override
  public void price(Prices prices) {
    Watch.untilStopped(() -> addBestEdges(prices));
  }

  private void addBestEdges(Prices prices) {
    List<OddSets.OddSet> sets = prices.separatedRows().stream().map(oddSets::behind).toList();
    int[][] holding = OddSets.byPoint(graph.points, sets, s -> true, search.watch);
    EdgeDuals duals = new EdgeDuals(graph, sets, prices, tree, search.watch);
    double bound = duals.objective;
    for (int u = 0; u < graph.points; u++) {
      duals.focusOn(u);
      double present = markEdges(u, duals);
      Cheapest best = new Cheapest(1);
      tree.search(u, byGain(u, duals, prices), best);
      bound -= Math.max(present, -best.least());
      for (int v : best.items()) {
        search.watch.spend((long) Watch.MODEL_ENTRY + holding[u].length + holding[v].length);
        Variable edge = graph.add(u, v);
        for (int end : new int[] {u, v}) {
          for (int s : holding[end]) {
            // An inner set holds both ends, and takes its term at the first.
            if (sets.get(s).contains(u, v) && (end == u || !sets.get(s).inner())) {
              prices.addSeparatedTerm(s, 1, edge);
            }
          }
        }
      }
    }
    // Against a Farkas ray no cost counts, and such gains bound nothing.
    if (prices.gain(-Double.MAX_VALUE, 0) > 0) {
      search.prove(bound);
    }
  }

  /** Returns the greatest gain of the model's edges to later points, or zero. */
  private double markEdges(int u, EdgeDuals duals) {
    double most = 0;
    for (EdgeModel.Edge edge : graph.at(u)) {
      search.watch.spend(1);
      if (edge.one() == u) {
        joinedTo[edge.other()] = u;
        most = Math.max(most, duals.worth(edge.other()) - edge.variable().cost());
      }
    }
    return most;
  }

  private KdTree.Ranking byGain(int u, EdgeDuals duals, Prices prices) {
    return new KdTree.Ranking() {
      @Override
      public double of(int v) {
        return v < u || joinedTo[v] == u
            ? Double.POSITIVE_INFINITY
            : rank(prices.gain(graph.cost(u, v), duals.worth(v)));
      }

      @Override
      public double floor(int cell, double leastCost) {
        return lastPoint[cell] < u
            ? Double.POSITIVE_INFINITY
            : rank(prices.gain(leastCost, duals.mostWorth(cell)));
      }
    };
  }

  private static double rank(double gain) {
    return gain > 0 ? -gain : Double.POSITIVE_INFINITY;
  }
}
