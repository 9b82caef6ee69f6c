package dev.midpath.mip.branch;

import dev.midpath.core.SearchCounts;
import dev.midpath.mip.search.NodeQueue;
import dev.midpath.mip.search.NodeTree;
import dev.midpath.mip.search.Solutions;
import java.util.Arrays;

/**
 * Zabinyako's array h: for each branching above the node in hand, the side not yet taken.
 *
 * <p>His first two fields, the column and its old bound, are the node's branching. The third is
 * whether the side is still on this stack, and the last two add up to its bound. No basis is
 * stored, so each LP starts from the one that the last left.
 */
public final class AlternativeStack implements NodeQueue {
  private final NodeTree nodes;
  private final Solutions solutions;
  private final SearchCounts counts;
  private int[] stack = new int[64];

  /** Whether an entry is an alternative that has yet to fail the test on its penalty. */
  private boolean[] untested = new boolean[64];

  private int size;

  public AlternativeStack(NodeTree nodes, Solutions solutions, SearchCounts counts) {
    this.nodes = nodes;
    this.solutions = solutions;
    this.counts = counts;
  }

  @Override
  public void add(int node) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, 2 * size);
      untested = Arrays.copyOf(untested, 2 * size);
    }
    untested[size] = false;
    stack[size++] = node;
  }

  @Override
  public void addChildren(int later, int sooner) {
    if (later != NodeTree.NONE) {
      add(later);
      untested[size - 1] = true;
      testTop();
    }
    add(sooner);
  }

  /** His steps P3 and P4. */
  @Override
  public int take() {
    testTop();
    return stack[--size];
  }

  @Override
  public int takeBestBound() {
    int best = bestPlace();
    int node = stack[best];
    System.arraycopy(stack, best + 1, stack, best, --size - best);
    System.arraycopy(untested, best + 1, untested, best, size - best);
    return node;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double leastBound() {
    return size == 0 ? Double.POSITIVE_INFINITY : nodes.bound[stack[bestPlace()]];
  }

  @Override
  public boolean keepsWarmStarts() {
    return false;
  }

  private void testTop() {
    if (untested[size - 1] && nodes.bound[stack[size - 1]] >= solutions.goodEnough()) {
      untested[size - 1] = false;
      counts.sidesClosed++;
    }
  }

  private int bestPlace() {
    int best = 0;
    for (int k = 1; k < size; k++) {
      best = nodes.bound[stack[k]] < nodes.bound[stack[best]] ? k : best;
    }
    return best;
  }
}
