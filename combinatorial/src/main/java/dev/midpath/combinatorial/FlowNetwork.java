package dev.midpath.combinatorial;

import java.util.Arrays;

/** An undirected graph with capacities, whose least cuts are found by shortest augmenting paths. */
final class FlowNetwork {
  /** An arc with less room than this is full. */
  private static final double FULL = 1e-12;

  private static final int NONE = -1;

  final int nodes;

  /** The arcs 2e and 2e + 1 are the two directions of edge e. Each node's arcs form a list. */
  private final int[] firstArc;

  private int[] nextArc = new int[0];
  private int[] head = new int[0];
  private double[] capacity = new double[0];
  private int arcs;

  /** The sink that each node counts as: itself, unless it was merged. */
  private final int[] mergedInto;

  private final int[] arrivedBy;
  private final int[] queue;
  private final Watch watch;

  FlowNetwork(int nodes, Watch watch) {
    this.watch = watch;
    this.nodes = nodes;
    firstArc = new int[nodes];
    arrivedBy = new int[nodes];
    queue = new int[nodes];
    Arrays.fill(firstArc, NONE);
    mergedInto = new int[nodes];
    Arrays.setAll(mergedInto, node -> node);
  }

  void addEdge(int one, int other, double room) {
    if (arcs == head.length) {
      nextArc = Arrays.copyOf(nextArc, 2 * arcs + 2);
      head = Arrays.copyOf(head, 2 * arcs + 2);
      capacity = Arrays.copyOf(capacity, 2 * arcs + 2);
    }
    addArc(one, other, room);
    addArc(other, one, room);
  }

  /** Lets every later flow to the sink end at this node too. */
  void merge(int node, int sink) {
    mergedInto[node] = sink;
  }

  /**
   * Returns the capacity of a least cut between two nodes, and marks the source's side of it. If no
   * cut is below the limit, it returns at least the limit, and the marks mean nothing.
   */
  double leastCut(int source, int sink, double limit, boolean[] sourceSide) {
    double[] room = Arrays.copyOf(capacity, arcs);
    double flow = 0;
    while (flow < limit) {
      int end = findPath(source, sink, room, sourceSide);
      if (end == NONE) {
        break;
      }
      double amount = Double.POSITIVE_INFINITY;
      for (int node = end; node != source; node = head[arrivedBy[node] ^ 1]) {
        amount = Math.min(amount, room[arrivedBy[node]]);
      }
      for (int node = end; node != source; node = head[arrivedBy[node] ^ 1]) {
        room[arrivedBy[node]] -= amount;
        room[arrivedBy[node] ^ 1] += amount;
      }
      flow += amount;
    }
    return flow;
  }

  /** Returns the node at which a shortest path meets the sink, or {@link #NONE}. */
  private int findPath(int source, int sink, double[] room, boolean[] reached) {
    watch.spend((long) nodes + arcs);
    Arrays.fill(reached, false);
    reached[source] = true;
    queue[0] = source;
    for (int done = 0, size = 1; done < size; done++) {
      for (int arc = firstArc[queue[done]]; arc != NONE; arc = nextArc[arc]) {
        if (room[arc] > FULL && !reached[head[arc]]) {
          reached[head[arc]] = true;
          arrivedBy[head[arc]] = arc;
          if (mergedInto[head[arc]] == sink) {
            return head[arc];
          }
          queue[size++] = head[arc];
        }
      }
    }
    return NONE;
  }

  private void addArc(int from, int to, double room) {
    head[arcs] = to;
    capacity[arcs] = room;
    nextArc[arcs] = firstArc[from];
    firstArc[from] = arcs++;
  }
}
