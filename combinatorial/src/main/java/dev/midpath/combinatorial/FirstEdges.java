package dev.midpath.combinatorial;

import java.util.Arrays;

/** Finds a matching's first solution, its first bound and the edges of its first model. */
final class FirstEdges {
  private static final int NEIGHBOURS = 10;
  private static final int FREE = -1;

  /**
   * A greedy matching is worth this much work after a stop, which is a fraction of a second and
   * serves 50,000 points. Costs with no geometry get none, since they may be dear.
   */
  private static final long GRACE = 12_000_000;

  private final EdgeModel graph;
  private final KdTree tree;
  private final Search<int[]> search;
  private final boolean spatial;
  private final int[] partner;

  FirstEdges(EdgeModel graph, KdTree tree, Search<int[]> search) {
    this.graph = graph;
    this.tree = tree;
    this.search = search;
    spatial = tree.firstLeaf > KdTree.ROOT;
    partner = new int[graph.points];
    Arrays.fill(partner, FREE);
  }

  /** Builds the tree too. However early it is stopped, the search has a matching afterwards. */
  void addToModel() {
    if (spatial) {
      search.prove(0);
    }
    try {
      search.watch.withGrace(
          spatial ? GRACE : 0,
          () -> {
            tree.build();
            matchGreedily();
          });
    } finally {
      matchTheRest();
    }
    int[][] neighbours = nearestNeighbours();
    try {
      new ExchangeSearch(graph, neighbours, partner, search.watch).improve();
    } finally {
      offer();
    }
    graph.addDegreeRows(search.watch);
    // Nearest neighbours alone need not hold a perfect matching.
    for (int u = 0; u < graph.points; u++) {
      if (u < partner[u]) {
        search.watch.spend(Watch.MODEL_ENTRY);
        graph.add(u, partner[u]).start(1);
      }
    }
    for (int u = 0; u < graph.points; u++) {
      for (int v : neighbours[u]) {
        search.watch.spend(Watch.MODEL_ENTRY + (long) graph.at(u).size());
        if (!graph.has(u, v)) {
          graph.add(u, v).start(0);
        }
      }
    }
  }

  /** Gives each point in turn the nearest that is still free. */
  private void matchGreedily() {
    int[] free = new int[tree.cells()];
    Arrays.setAll(free, tree::size);
    for (int u = 0; u < graph.points; u++) {
      if (partner[u] == FREE) {
        int point = u;
        Cheapest nearest = new Cheapest(1);
        KdTree.Ranking amongTheFree =
            new KdTree.Ranking() {
              @Override
              public double of(int v) {
                return partner[v] == FREE ? graph.cost(point, v) : Double.POSITIVE_INFINITY;
              }

              @Override
              public double floor(int cell, double leastCost) {
                return free[cell] > 0 ? leastCost : Double.POSITIVE_INFINITY;
              }
            };
        tree.search(u, amongTheFree, nearest);
        pair(u, nearest.items()[0]);
        for (int end : new int[] {u, partner[u]}) {
          for (int cell = tree.leafOf(end); cell >= KdTree.ROOT; cell /= 2) {
            free[cell]--;
          }
        }
      }
    }
  }

  /** Pairs the free points in the tree's order, and hands the matching over. */
  private void matchTheRest() {
    int[] rest = tree.inOrder().filter(u -> partner[u] == FREE).toArray();
    for (int k = 0; k < rest.length; k += 2) {
      pair(rest[k], rest[k + 1]);
    }
    offer();
  }

  private void offer() {
    double total = 0;
    for (int u = 0; u < graph.points; u++) {
      total += u < partner[u] ? graph.cost(u, partner[u]) : 0;
    }
    search.offer(partner.clone(), total);
  }

  /** Each point pays at least half of its cheapest edge, which gives the bound. */
  private int[][] nearestNeighbours() {
    int[][] neighbours = new int[graph.points][];
    double halves = 0;
    for (int u = 0; u < graph.points; u++) {
      int point = u;
      Cheapest nearest = new Cheapest(NEIGHBOURS);
      KdTree.Ranking byCost =
          new KdTree.Ranking() {
            @Override
            public double of(int v) {
              return graph.cost(point, v);
            }

            @Override
            public double floor(int cell, double leastCost) {
              return leastCost;
            }
          };
      tree.search(u, byCost, nearest);
      neighbours[u] = nearest.items();
      halves += nearest.least() / 2;
      // Distances are never negative, so the points still to come can only add to the sum.
      if (spatial || u == graph.points - 1) {
        search.prove(halves);
      }
    }
    return neighbours;
  }

  private void pair(int u, int v) {
    partner[u] = v;
    partner[v] = u;
  }
}
