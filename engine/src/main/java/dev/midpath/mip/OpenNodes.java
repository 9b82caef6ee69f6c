package dev.midpath.mip;

import dev.midpath.option.NodeOrder;

/**
 * The nodes still to be solved, in a {@link NodeOrder}. One heap keeps the least bound at hand, and
 * a second serves the orders that go by something else.
 */
final class OpenNodes {
  private final NodeStore nodes;
  private final NodeHeap byPriority = new NodeHeap();
  private final NodeHeap byBound = new NodeHeap();
  private final NodeOrder order;
  private final boolean boundFirst;
  private boolean hasIncumbent;
  private long added;
  private int forced = NodeStore.NONE;

  OpenNodes(NodeStore nodes, NodeOrder order) {
    this.order = order;
    boundFirst = order != NodeOrder.DEPTH_FIRST && order != NodeOrder.ESTIMATE;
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
    if (!boundFirst) {
      boolean byEstimate = order == NodeOrder.ESTIMATE && hasIncumbent;
      byPriority.add(node, byEstimate ? nodes.estimate[node] : (double) -added);
    }
    byBound.add(node, nodes.bound[node]);
  }

  /** Makes an open node the next one taken, whatever the order. */
  void force(int node) {
    forced = node;
  }

  /** Whether the order goes on with a child of the last node, if that has one. */
  boolean dives() {
    return order == NodeOrder.DIVING || (order == NodeOrder.DIVING_THEN_FLOODING && !hasIncumbent);
  }

  int take() {
    int node = forced != NodeStore.NONE ? forced : (boundFirst ? byBound : byPriority).first();
    forced = NodeStore.NONE;
    if (!boundFirst) {
      byPriority.remove(node);
    }
    byBound.remove(node);
    return node;
  }

  /** Begins the second phase of an order that has one. */
  void noteIncumbent() {
    if (!hasIncumbent && order == NodeOrder.ESTIMATE) {
      byPriority.clear();
      for (int place = 0; place < size(); place++) {
        byPriority.add(byBound.at(place), nodes.estimate[byBound.at(place)]);
      }
    }
    hasIncumbent = true;
  }

  void clear() {
    byPriority.clear();
    byBound.clear();
    hasIncumbent = false;
    forced = NodeStore.NONE;
  }
}
