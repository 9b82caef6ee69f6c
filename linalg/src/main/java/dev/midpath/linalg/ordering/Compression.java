package dev.midpath.linalg.ordering;

import dev.midpath.linalg.sparse.Pace;
import java.util.Arrays;

/**
 * A graph with its indistinguishable vertices merged (Ashcraft).
 *
 * <p>Two adjacent vertices with the same other neighbours lie on the same side of any minimal
 * separator. Each vertex is compared only with neighbours that agree in degree and in a hash of the
 * closed neighbourhood.
 */
final class Compression {
  final WeightedGraph graph;

  /** For each original vertex, its vertex in {@link #graph}. */
  final int[] vertexOf;

  private final WeightedGraph original;
  private final int[] hash;

  /** The latest vertex whose closed neighbourhood was marked and held this one. */
  private final int[] markedBy;

  /** Compresses a graph whose weights are all one. */
  Compression(WeightedGraph original, Pace pace) {
    this.original = original;
    int size = original.size;
    hash = new int[size];
    for (int v = 0; v < size; v++) {
      pace.count(original.degree(v));
      hash[v] = hashOf(v);
    }
    vertexOf = new int[size];
    markedBy = new int[size];
    Arrays.fill(vertexOf, -1);
    Arrays.fill(markedBy, -1);
    int[] leaders = new int[size];
    int[] place = new int[size];
    int[] weight = new int[size];
    int count = 0;
    for (int v = 0; v < size; v++) {
      place[v] = -1;
      if (vertexOf[v] < 0) {
        vertexOf[v] = count;
        place[v] = count;
        leaders[count] = v;
        weight[count] = 1 + claimTwins(v);
        pace.count((long) weight[count++] * original.degree(v));
      }
    }
    WeightedGraph kept =
        count == size ? original : original.induced(Arrays.copyOf(leaders, count), place);
    graph =
        new WeightedGraph(
            kept.start, kept.neighbour, kept.edgeWeight, Arrays.copyOf(weight, count));
  }

  private int hashOf(int vertex) {
    int sum = scramble(vertex);
    for (int k = original.start[vertex], end = original.start[vertex + 1]; k < end; k++) {
      sum += scramble(original.neighbour[k]);
    }
    return sum;
  }

  /** Plain sums of indices collide all the time on regular structures. */
  private static int scramble(int vertex) {
    int product = vertex * 0x9E3779B9;
    return product ^ (product >>> 15);
  }

  private int claimTwins(int leader) {
    int twins = 0;
    for (int k = original.start[leader], end = original.start[leader + 1]; k < end; k++) {
      int other = original.neighbour[k];
      if (hash[other] == hash[leader] && vertexOf[other] < 0 && areTwins(leader, other)) {
        vertexOf[other] = vertexOf[leader];
        twins++;
      }
    }
    return twins;
  }

  private boolean areTwins(int leader, int other) {
    if (markedBy[leader] != leader) {
      markedBy[leader] = leader;
      for (int k = original.start[leader], end = original.start[leader + 1]; k < end; k++) {
        markedBy[original.neighbour[k]] = leader;
      }
    }
    for (int k = original.start[other], end = original.start[other + 1]; k < end; k++) {
      if (markedBy[original.neighbour[k]] != leader) {
        return false;
      }
    }
    return original.degree(other) == original.degree(leader);
  }
}
