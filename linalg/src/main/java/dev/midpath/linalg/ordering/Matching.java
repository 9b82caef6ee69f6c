package dev.midpath.linalg.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Pairs up vertices for {@link Contraction}, along heavy edges (Karypis and Kumar).
 *
 * <p>Vertices of low degree have the fewest choices, so they choose first. Around a hub most
 * vertices find no partner, and coarsening would stall; those left over are then paired through a
 * common neighbour.
 */
final class Matching {
  private static final int NONE = -1;

  /** The share of single vertices from which they are paired through common neighbours. */
  private static final double STALLED_SHARE = 0.25;

  private final WeightedGraph graph;
  private final int heaviest;
  private final boolean shunHubs;
  private final int[] mate;

  private Matching(WeightedGraph graph, int heaviest, boolean shunHubs) {
    this.shunHubs = shunHubs;
    this.graph = graph;
    this.heaviest = heaviest;
    mate = new int[graph.size];
    Arrays.fill(mate, NONE);
  }

  /**
   * The partner of each vertex, or the vertex itself. No pair outweighs {@code heaviest}.
   *
   * @param shunHubs whether to divide an edge's weight by the partner's degree: a hub probably
   *     belongs in the separator, and would drag its partner in
   */
  static int[] mates(WeightedGraph graph, int heaviest, boolean shunHubs, SplittableRandom random) {
    Matching matching = new Matching(graph, heaviest, shunHubs);
    int[] order = visitingOrder(graph, random);
    if (matching.pairNeighbours(order) > STALLED_SHARE * graph.size) {
      for (int vertex : order) {
        matching.pairAround(vertex);
      }
    }
    return matching.completed();
  }

  /** By rising degree, with ties broken at random. */
  private static int[] visitingOrder(WeightedGraph graph, SplittableRandom random) {
    int[] shuffled = new int[graph.size];
    for (int v = 0; v < graph.size; v++) {
      int other = (int) ((Integer.toUnsignedLong(random.nextInt()) * (v + 1)) >>> Integer.SIZE);
      shuffled[v] = shuffled[other];
      shuffled[other] = v;
    }
    int[] key = new int[graph.size];
    for (int k = 0; k < key.length; k++) {
      key[k] = graph.degree(shuffled[k]);
    }
    int[] order = CountingSort.byKey(key);
    for (int k = 0; k < order.length; k++) {
      order[k] = shuffled[order[k]];
    }
    return order;
  }

  /** Returns how many vertices stay single. */
  private int pairNeighbours(int[] order) {
    int single = order.length;
    for (int vertex : order) {
      int partner = mate[vertex] == NONE ? bestPartner(vertex) : NONE;
      if (partner != NONE) {
        pair(vertex, partner);
        single -= 2;
      }
    }
    return single;
  }

  private int bestPartner(int vertex) {
    int room = heaviest - graph.weight[vertex];
    int best = NONE;
    float bestRating = 0;
    for (int k = graph.start[vertex], end = graph.start[vertex + 1]; k < end; k++) {
      int other = graph.neighbour[k];
      if (mate[other] == NONE && graph.weight[other] <= room) {
        float rating = (float) graph.edgeWeight[k] / (shunHubs ? graph.degree(other) : 1);
        if (rating > bestRating) {
          best = other;
          bestRating = rating;
        }
      }
    }
    return best;
  }

  private void pairAround(int hub) {
    int waiting = NONE;
    for (int k = graph.start[hub], end = graph.start[hub + 1]; k < end; k++) {
      int other = graph.neighbour[k];
      if (mate[other] != NONE || graph.weight[other] > heaviest / 2) {
        continue;
      }
      if (waiting == NONE) {
        waiting = other;
      } else {
        pair(waiting, other);
        waiting = NONE;
      }
    }
  }

  private void pair(int first, int second) {
    mate[first] = second;
    mate[second] = first;
  }

  private int[] completed() {
    for (int v = 0; v < mate.length; v++) {
      if (mate[v] == NONE) {
        mate[v] = v;
      }
    }
    return mate;
  }
}
