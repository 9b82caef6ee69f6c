package dev.midpath.mip.search;

/** One worker's open nodes, and the order in which it takes them. */
public interface NodeQueue {
  void add(int node);

  /**
   * Adds the children of the last node.
   *
   * @param later {@link NodeTree#NONE} if there is only one, which must then be taken next
   */
  void addChildren(int later, int sooner);

  /** Takes out the next node, even if its bound has reached the cutoff. There must be one. */
  int take();

  int takeBestBound();

  int size();

  double leastBound();

  /** Whether each node keeps its parent's basis, or else starts from that of the last node. */
  default boolean keepsWarmStarts() {
    return true;
  }
}
