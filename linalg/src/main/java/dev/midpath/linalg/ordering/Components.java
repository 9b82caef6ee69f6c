package dev.midpath.linalg.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The connected parts that remain of a graph once the middle of a separator is taken out. */
final class Components {
  private static final int UNSEEN = -1;

  /** The vertices of each part that is large enough to be listed, in breadth-first order. */
  final List<int[]> large = new ArrayList<>();

  /** The place of each listed vertex in its list; negative for every other vertex. */
  final int[] place;

  private final WeightedGraph graph;
  private final boolean[] seen;
  private final int[] queue;

  /** Lists the parts with more than {@code small} vertices. */
  Components(WeightedGraph graph, byte[] side, int small) {
    this.graph = graph;
    place = new int[graph.size];
    queue = new int[graph.size];
    seen = new boolean[graph.size];
    Arrays.fill(place, UNSEEN);
    for (int v = 0; v < graph.size; v++) {
      seen[v] = side[v] == Separator.MIDDLE;
    }
    for (int v = 0; v < graph.size; v++) {
      int count = seen[v] ? 0 : search(v);
      if (count > small) {
        list(Arrays.copyOf(queue, count));
      }
    }
  }

  private int search(int root) {
    seen[root] = true;
    queue[0] = root;
    int count = 1;
    for (int head = 0; head < count; head++) {
      count = enqueueNeighbours(queue[head], count);
    }
    return count;
  }

  private int enqueueNeighbours(int vertex, int from) {
    int count = from;
    for (int k = graph.start[vertex], end = graph.start[vertex + 1]; k < end; k++) {
      int other = graph.neighbour[k];
      if (!seen[other]) {
        seen[other] = true;
        queue[count++] = other;
      }
    }
    return count;
  }

  private void list(int[] vertices) {
    for (int k = 0; k < vertices.length; k++) {
      place[vertices[k]] = k;
    }
    large.add(vertices);
  }
}
