package dev.midpath.linalg.ordering;

import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * An undirected graph without loops whose vertices stand for sets of rows. It never changes, so
 * threads may share it.
 *
 * <p>Vertex {@code v} has the neighbours at {@code start[v]} up to {@code start[v + 1]}. The arrays
 * of edges may be longer than that needs.
 */
final class WeightedGraph {
  final int size;
  final int[] start;
  final int[] neighbour;

  /** How many edges of a finer graph each edge stands for. */
  final int[] edgeWeight;

  /** How many rows each vertex stands for. */
  final int[] weight;

  final int totalWeight;

  WeightedGraph(int[] start, int[] neighbour, int[] edgeWeight, int[] weight) {
    size = weight.length;
    this.start = start;
    this.neighbour = neighbour;
    this.edgeWeight = edgeWeight;
    this.weight = weight;
    int total = 0;
    for (int rows : weight) {
      total += rows;
    }
    totalWeight = total;
  }

  /** The graph of {@code pattern}, with unit weights, in which the dense rows have no edges. */
  static WeightedGraph of(SymmetricPattern pattern, DenseRows dense) {
    int[] start = new int[pattern.order + 1];
    for (int j = 0; j < pattern.order; j++) {
      start[j + 1] = start[j] + dense.sparseDegree[j];
    }
    int[] neighbour = new int[start[pattern.order]];
    dense.listSparseNeighbours(pattern, start, neighbour);
    return new WeightedGraph(start, neighbour, ones(neighbour.length), ones(pattern.order));
  }

  int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  /**
   * The subgraph on {@code vertices}, of a graph whose edges all weigh one. {@code place} must give
   * their places in that list, and be negative for their other neighbours.
   */
  WeightedGraph induced(int[] vertices, int[] place) {
    int[] keptWeight = new int[vertices.length];
    int room = 0;
    for (int k = 0; k < vertices.length; k++) {
      keptWeight[k] = weight[vertices[k]];
      room += degree(vertices[k]);
    }
    int[] keptStart = new int[vertices.length + 1];
    int[] kept = new int[room];
    for (int k = 0; k < vertices.length; k++) {
      keptStart[k + 1] = copyNeighbours(vertices[k], place, kept, keptStart[k]);
    }
    return new WeightedGraph(keptStart, kept, edgeWeight, keptWeight);
  }

  private int copyNeighbours(int vertex, int[] place, int[] target, int from) {
    int count = from;
    for (int k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      int other = place[neighbour[k]];
      if (other >= 0) {
        target[count++] = other;
      }
    }
    return count;
  }

  private static int[] ones(int length) {
    int[] ones = new int[length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
