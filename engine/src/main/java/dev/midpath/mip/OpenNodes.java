package dev.midpath.mip;

/**
 * The nodes still to be solved, in the order of Borchers and Mitchell: depth first until there is
 * an incumbent, then by the best estimate. A second heap keeps the least bound at hand.
 */
final class OpenNodes {
  private final NodeStore nodes;
  private final NodeHeap byPriority = new NodeHeap();
  private final NodeHeap byBound = new NodeHeap();
  private boolean depthFirst = true;
  private long added;
  private int forced = NodeStore.NONE;

  OpenNodes(NodeStore nodes) {
    this.nodes = nodes;
  }

  int size() {
    return byBound.size();
  }

  double leastBound() {
    return size() == 0 ? Double.POSITIVE_INFINITY : byBound.firstKey();
  }

  void add(int node) {
    added++;
    byPriority.add(node, depthFirst ? (double) -added : nodes.estimate[node]);
    byBound.add(node, nodes.bound[node]);
  }

  /** Makes an open node the next one taken, whatever the order. */
  void force(int node) {
    forced = node;
  }

  int take() {
    int node = forced == NodeStore.NONE ? byPriority.first() : forced;
    forced = NodeStore.NONE;
    byPriority.remove(node);
    byBound.remove(node);
    return node;
  }

  void orderByEstimate() {
    if (depthFirst) {
      depthFirst = false;
      byPriority.clear();
      for (int place = 0; place < size(); place++) {
        byPriority.add(byBound.at(place), nodes.estimate[byBound.at(place)]);
      }
    }
  }

  void clear() {
    byPriority.clear();
    byBound.clear();
    depthFirst = true;
    forced = NodeStore.NONE;
  }
}
