package dev.midpath.mip.branch;

import dev.midpath.core.MinHeap;
import dev.midpath.mip.search.NodeQueue;
import dev.midpath.mip.search.NodeTree;
import dev.midpath.mip.search.Solutions;
import dev.midpath.option.NodeOrder;

/**
 * The open nodes in one of the papers' {@link NodeOrder}s. One heap keeps the least bound at hand,
 * and a second serves the orders that go by something else.
 */
public final class OrderedQueue implements NodeQueue {
  private final NodeTree nodes;
  private final Solutions solutions;
  private final MinHeap byPriority = new MinHeap(256);
  private final MinHeap byBound = new MinHeap(256);
  private final NodeOrder order;
  private final boolean boundFirst;
  private boolean hasIncumbent;
  private long added;
  private int next = NodeTree.NONE;

  public OrderedQueue(NodeTree nodes, Solutions solutions, NodeOrder order) {
    this.nodes = nodes;
    this.solutions = solutions;
    this.order = order;
    boundFirst = order != NodeOrder.DEPTH_FIRST && order != NodeOrder.ESTIMATE;
  }

  @Override
  public int size() {
    return byBound.size();
  }

  @Override
  public double leastBound() {
    return byBound.leastKey();
  }

  @Override
  public void add(int node) {
    added++;
    if (!boundFirst) {
      boolean byEstimate = order == NodeOrder.ESTIMATE && hasIncumbent;
      byPriority.add(node, byEstimate ? nodes.estimate[node] : (double) -added);
    }
    byBound.add(node, nodes.bound[node]);
  }

  /** Short of memory for nodes or warm starts it dives, since that frees both soonest. */
  @Override
  public void addChildren(int later, int sooner) {
    if (later != NodeTree.NONE) {
      add(later);
    }
    add(sooner);
    noteIncumbent();
    boolean dives =
        order == NodeOrder.DIVING || (order == NodeOrder.DIVING_THEN_FLOODING && !hasIncumbent);
    if (dives || later == NodeTree.NONE || !nodes.hasWarmStart(sooner) || nodes.isCrowded()) {
      next = sooner;
    }
  }

  @Override
  public int take() {
    noteIncumbent();
    return remove(next != NodeTree.NONE ? next : (boundFirst ? byBound : byPriority).first());
  }

  @Override
  public int takeBestBound() {
    return remove(byBound.first());
  }

  private int remove(int node) {
    next = NodeTree.NONE;
    if (!boundFirst) {
      byPriority.remove(node);
    }
    byBound.remove(node);
    return node;
  }

  /** Begins the second phase of an order that has one. */
  private void noteIncumbent() {
    if (hasIncumbent || solutions.guide() == null) {
      return;
    }
    hasIncumbent = true;
    if (order == NodeOrder.ESTIMATE) {
      byPriority.clear();
      for (int place = 0; place < size(); place++) {
        byPriority.add(byBound.at(place), nodes.estimate[byBound.at(place)]);
      }
    }
  }
}
