package dev.midpath.mip;

import java.util.Arrays;

/**
 * One thread's open nodes, and the order in which it takes them.
 *
 * <p>A <em>plunge</em> goes depth first through the newest nodes, which are cheap to reach, while
 * their bounds lie in the lower part of the gap. Then the node of best estimate begins another, or
 * every few times that of best bound. Near the memory budget a plunge never ends, so that nodes are
 * closed as fast as they are opened.
 */
final class Frontier {
  private static final int PLUNGES_PER_BEST_BOUND = 3;

  /** How far up the gap a plunge may go on: into a child, and back to an older node. */
  private static final double CHILD_SHARE = 0.6;

  private static final double BACKTRACK_SHARE = 0.4;
  private static final int MOST_BACKTRACKS = 20;

  final NodeStore nodes = new NodeStore();

  private final NodeHeap byEstimate = new NodeHeap();
  private final NodeHeap byBound = new NodeHeap();
  private final double mostLivingNodes;

  /** The nodes of the current plunge, newest last. They are in neither heap. */
  private int[] stack = new int[64];

  private int stacked;
  private boolean topIsChild;
  private int backtracks;
  private int plunges;

  Frontier(double mostLivingNodes) {
    this.mostLivingNodes = mostLivingNodes;
  }

  int size() {
    return byBound.size() + stacked;
  }

  double leastBound() {
    double least = queuedBound();
    for (int k = 0; k < stacked; k++) {
      least = Math.min(least, nodes.bound[stack[k]]);
    }
    return least;
  }

  /** The least bound outside the current plunge. */
  double queuedBound() {
    return byBound.size() == 0 ? Double.POSITIVE_INFINITY : byBound.firstKey();
  }

  boolean isCrowded() {
    return nodes.living() > 0.8 * mostLivingNodes;
  }

  boolean isFull() {
    return nodes.living() >= mostLivingNodes;
  }

  void push(int node) {
    if (stacked == stack.length) {
      stack = Arrays.copyOf(stack, 2 * stacked);
    }
    stack[stacked++] = node;
    topIsChild = true;
  }

  void queue(int node) {
    byEstimate.add(node, nodes.estimate[node]);
    byBound.add(node, nodes.bound[node]);
  }

  /** The next node of the plunge, or {@link NodeStore#NONE} if the plunge has ended. */
  int continuePlunge(double cutoff) {
    if (stacked > 0 && !isCrowded()) {
      double least = leastBound();
      double allowed = least + (topIsChild ? CHILD_SHARE : BACKTRACK_SHARE) * (cutoff - least);
      if (nodes.bound[stack[stacked - 1]] > allowed
          || (!topIsChild && ++backtracks > MOST_BACKTRACKS)) {
        endPlunge();
      }
    }
    topIsChild = false;
    return stacked == 0 ? NodeStore.NONE : stack[--stacked];
  }

  void endPlunge() {
    while (stacked > 0) {
      queue(stack[--stacked]);
    }
  }

  int beginPlunge() {
    backtracks = 0;
    return remove(++plunges % PLUNGES_PER_BEST_BOUND == 0 ? byBound.first() : byEstimate.first());
  }

  /** Takes out the node of best bound, which must not be in a plunge. */
  int takeBestBound() {
    return remove(byBound.first());
  }

  private int remove(int node) {
    byEstimate.remove(node);
    byBound.remove(node);
    return node;
  }
}
