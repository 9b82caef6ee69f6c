package dev.midpath.combinatorial;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gomory and Hu's tree, built by Gusfield's method. Removing the edge from a node to its parent
 * splits the nodes by a least cut between those two. Node 0 is the root.
 *
 * <p>Only the cuts below a limit are wanted. So a flow stops there, and its source is then merged
 * into its sink, since no such cut parts them. Later flows to that sink have less far to go.
 */
final class CutTree {
  private final int[] parent;
  private final double[] capacity;
  private final double limit;
  private final Watch watch;

  CutTree(FlowNetwork network, double limit, Watch watch) {
    this.limit = limit;
    this.watch = watch;
    parent = new int[network.nodes];
    capacity = new double[network.nodes];
    boolean[] withSource = new boolean[network.nodes];
    for (int source = 1; source < network.nodes; source++) {
      int sink = parent[source];
      double cut = network.leastCut(source, sink, limit, withSource);
      capacity[source] = cut;
      if (cut >= limit) {
        network.merge(source, sink);
        continue;
      }
      for (int node = 1; node < network.nodes; node++) {
        if (node != source && withSource[node] && parent[node] == sink) {
          parent[node] = source;
        }
      }
      if (withSource[parent[sink]]) {
        parent[source] = parent[sink];
        parent[sink] = source;
        capacity[source] = capacity[sink];
        capacity[sink] = cut;
      }
    }
  }

  /** For each edge of the tree whose capacity is below the limit, the nodes below it. */
  List<int[]> sidesOfSmallCuts() {
    List<IntStream.Builder> below =
        Stream.generate(IntStream::builder).limit(parent.length).toList();
    for (int node = 1; node < parent.length; node++) {
      for (int above = node; above != 0; above = parent[above]) {
        watch.spend(1);
        if (capacity[above] < limit) {
          below.get(above).add(node);
        }
      }
    }
    return below.stream()
        .map(side -> side.build().toArray())
        .filter(side -> side.length > 0)
        .toList();
  }
}
