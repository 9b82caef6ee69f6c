package dev.midpath.combinatorial;

/**
 * Improves a matching along short alternating cycles. It breaks a pair, lets one of its points take
 * a neighbour, whose partner does the same, and gives the last point left over to the other. As in
 * Lin and Kernighan's method, a path is followed only while it has gained so far.
 */
final class ExchangeSearch {
  /** The pairs that one exchange may break. */
  private static final int MOST_PAIRS = 4;

  /** Later passes find little. The limit also keeps rounding from making a cycle. */
  private static final int MOST_PASSES = 4;

  private final EdgeModel graph;
  private final int[][] neighbours;
  private final int[] partner;
  private final Watch watch;

  /** Each point at an even place is the partner of the next, and takes the one before. */
  private final int[] path = new int[2 * MOST_PAIRS];

  /** Each point's neighbours come nearest first. The matching is changed in place. */
  ExchangeSearch(EdgeModel graph, int[][] neighbours, int[] partner, Watch watch) {
    this.graph = graph;
    this.neighbours = neighbours;
    this.partner = partner;
    this.watch = watch;
  }

  /** The matching is perfect whenever this stops. */
  void improve() {
    boolean improved = true;
    for (int pass = 0; pass < MOST_PASSES && improved; pass++) {
      improved = false;
      for (int u = 0; u < partner.length; u++) {
        path[0] = partner[u];
        path[1] = u;
        improved |= extend(2, graph.cost(u, partner[u]));
      }
    }
  }

  private boolean extend(int length, double gain) {
    int end = path[length - 1];
    for (int v : neighbours[end]) {
      watch.spend(3);
      double left = gain - graph.cost(end, v);
      if (left <= 0) {
        break;
      }
      if (!isOnPath(v, length)) {
        path[length] = v;
        path[length + 1] = partner[v];
        left += graph.cost(v, partner[v]);
        if (left > graph.cost(partner[v], path[0])) {
          exchange(length + 2);
          return true;
        }
        if (length + 2 < path.length && extend(length + 2, left)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isOnPath(int point, int length) {
    for (int k = 0; k < length; k++) {
      if (path[k] == point) {
        return true;
      }
    }
    return false;
  }

  private void exchange(int length) {
    for (int k = 1; k < length; k += 2) {
      int next = path[(k + 1) % length];
      partner[path[k]] = next;
      partner[next] = path[k];
    }
  }
}
