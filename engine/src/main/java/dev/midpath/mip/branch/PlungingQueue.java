package dev.midpath.mip.branch;

import dev.midpath.core.MinHeap;
import dev.midpath.mip.search.NodeQueue;
import dev.midpath.mip.search.NodeTree;
import dev.midpath.mip.search.Solutions;
import java.util.Arrays;

/**
 * The default order of the nodes.
 *
 * <p>A <em>plunge</em> goes depth first through the newest nodes, which are cheap to reach, while
 * their bounds lie in the lower part of the gap. Then the node of best estimate begins another, or
 * every few times that of best bound. Near the memory budget a plunge never ends, so that nodes are
 * closed as fast as they are opened.
 */
public final class PlungingQueue implements NodeQueue {
  private static final int PLUNGES_PER_BEST_BOUND = 3;

  /** How far up the gap a plunge may go on: into a child, and back to an older node. */
  private static final double CHILD_SHARE = 0.6, BACKTRACK_SHARE = 0.4;

  private static final int MOST_BACKTRACKS = 20;

  private final NodeTree nodes;
  private final Solutions solutions;
  private final int plungesPerBestBound;

  private final MinHeap byEstimate = new MinHeap(256);
  private final MinHeap byBound = new MinHeap(256);

  /** The nodes of the current plunge, newest last. They are in neither heap. */
  private int[] stack = new int[64];

  private int stacked;
  private boolean topIsChild;
  private int backtracks;
  private int plunges;

  /**
   * @param favoursBound whether every plunge begins at the node of best bound
   */
  public PlungingQueue(NodeTree nodes, Solutions solutions, boolean favoursBound) {
    plungesPerBestBound = favoursBound ? 1 : PLUNGES_PER_BEST_BOUND;
    this.nodes = nodes;
    this.solutions = solutions;
  }

  @Override
  public int size() {
    return byBound.size() + stacked;
  }

  @Override
  public double leastBound() {
    double least = byBound.leastKey();
    for (int k = 0; k < stacked; k++) {
      least = Math.min(least, nodes.bound[stack[k]]);
    }
    return least;
  }

  @Override
  public void addChildren(int later, int sooner) {
    if (stacked + 2 > stack.length) {
      stack = Arrays.copyOf(stack, 2 * stack.length);
    }
    if (later != NodeTree.NONE) {
      stack[stacked++] = later;
    }
    stack[stacked++] = sooner;
    topIsChild = true;
  }

  @Override
  public void add(int node) {
    byEstimate.add(node, nodes.estimate[node]);
    byBound.add(node, nodes.bound[node]);
  }

  @Override
  public int take() {
    double cutoff = solutions.goodEnough();
    if (stacked > 0 && !nodes.isCrowded()) {
      double least = leastBound();
      double allowed = least + (topIsChild ? CHILD_SHARE : BACKTRACK_SHARE) * (cutoff - least);
      if (nodes.bound[stack[stacked - 1]] > allowed
          || (!topIsChild && ++backtracks > MOST_BACKTRACKS)) {
        endPlunge();
      }
    }
    topIsChild = false;
    if (stacked > 0) {
      return stack[--stacked];
    }
    backtracks = 0;
    return remove(++plunges % plungesPerBestBound == 0 ? byBound.first() : byEstimate.first());
  }

  private void endPlunge() {
    while (stacked > 0) {
      add(stack[--stacked]);
    }
  }

  @Override
  public int takeBestBound() {
    endPlunge();
    return remove(byBound.first());
  }

  private int remove(int node) {
    byEstimate.remove(node);
    byBound.remove(node);
    return node;
  }
}
