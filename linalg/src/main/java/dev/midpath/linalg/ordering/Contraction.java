package dev.midpath.linalg.ordering;

import dev.midpath.linalg.sparse.Pace;
import java.util.Arrays;

/** A graph with the pairs of a {@link Matching} merged. Merged vertices and edges add weights. */
final class Contraction {
  final WeightedGraph coarse;

  private final WeightedGraph fine;
  private final int[] coarseOf;
  private final int[] neighbour;
  private final int[] edgeWeight;

  /** Where the latest edge to each coarse vertex is; stale if before the list being written. */
  private final int[] slot;

  private int edges;

  Contraction(WeightedGraph fine, int[] mate, Pace pace) {
    this.fine = fine;
    coarseOf = new int[fine.size];
    int size = numberPairs(mate);
    neighbour = new int[(int) Math.min(fine.start[fine.size], (long) size * size)];
    edgeWeight = new int[neighbour.length];
    slot = new int[size];
    Arrays.fill(slot, -1);
    int[] start = new int[size + 1];
    int[] weight = new int[size];
    for (int v = 0; v < fine.size; v++) {
      pace.count(fine.degree(v));
      if (mate[v] >= v) {
        int merged = coarseOf[v];
        weight[merged] = absorb(v, start[merged]);
        if (mate[v] != v) {
          weight[merged] += absorb(mate[v], start[merged]);
        }
        start[merged + 1] = edges;
      }
    }
    coarse = new WeightedGraph(start, neighbour, edgeWeight, weight);
  }

  /** Gives each fine vertex the side of its coarse one. */
  Separator project(Separator separator) {
    byte[] side = new byte[fine.size];
    for (int v = 0; v < side.length; v++) {
      side[v] = separator.side[coarseOf[v]];
    }
    return new Separator(fine, side);
  }

  private int numberPairs(int[] mate) {
    int count = 0;
    for (int v = 0; v < mate.length; v++) {
      coarseOf[v] = mate[v] >= v ? count++ : coarseOf[mate[v]];
    }
    return count;
  }

  /** Adds a fine vertex's edges to the list that begins at {@code first}; returns its weight. */
  private int absorb(int vertex, int first) {
    int merged = coarseOf[vertex];
    int count = edges;
    for (int k = fine.start[vertex], end = fine.start[vertex + 1]; k < end; k++) {
      int other = coarseOf[fine.neighbour[k]];
      int known = slot[other];
      if (known >= first) {
        edgeWeight[known] += fine.edgeWeight[k];
      } else if (other != merged) {
        slot[other] = count;
        neighbour[count] = other;
        edgeWeight[count++] = fine.edgeWeight[k];
      }
    }
    edges = count;
    return fine.weight[vertex];
  }
}
