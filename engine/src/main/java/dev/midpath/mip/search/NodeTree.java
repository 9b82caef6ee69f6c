package dev.midpath.mip.search;

import java.util.Arrays;

/**
 * The tree's nodes, as parallel primitive arrays with a free list.
 *
 * <p>A node records only the one bound by which it differs from its parent. It is kept while it is
 * open or has a living child, so the path to the root is always there. The arrays are replaced when
 * they grow: do not hold one across {@link #create}.
 */
public final class NodeTree {
  public static final int NONE = -1;

  /** The bytes that one node takes here and in a {@link NodeQueue}. */
  private static final int BYTES_PER_NODE = 98;

  private static final int FIRST_CAPACITY = 256;

  /** The column branched on to make this node, or {@link #NONE} at the root. */
  int[] column = new int[FIRST_CAPACITY];

  /** Whether the branching raised the column's lower bound, or else lowered its upper. */
  boolean[] up = new boolean[FIRST_CAPACITY];

  double[] newBound = new double[FIRST_CAPACITY];

  /** How far the branching moves the column from its value in the parent. */
  double[] distance = new double[FIRST_CAPACITY];

  double[] parentObjective = new double[FIRST_CAPACITY];

  /** No solution below this node is better than this. */
  public double[] bound = new double[FIRST_CAPACITY];

  /** A guess at the best solution below this node. */
  public double[] estimate = new double[FIRST_CAPACITY];

  /** The node's slab in the {@link WarmStartPool}, or {@link #NONE}. */
  int[] warmStart = new int[FIRST_CAPACITY];

  /** The number of branchings above the node. */
  int[] depth = new int[FIRST_CAPACITY];

  /** That and the number of bounds forced above it: its level in a domain. */
  int[] level = new int[FIRST_CAPACITY];

  /** The parent of a living node; the next free node of a free one. */
  private int[] parent = new int[FIRST_CAPACITY];

  private int[] references = new int[FIRST_CAPACITY];
  private int firstFree = NONE;
  private int everUsed;
  private int living;
  private final double mostLiving;
  private int[] chain = new int[64];

  NodeTree(double heapBytes) {
    mostLiving = Math.min(1 << 29, heapBytes / BYTES_PER_NODE);
  }

  int create(int parentNode) {
    int node = firstFree;
    if (node != NONE) {
      firstFree = parent[node];
    } else {
      if (everUsed == parent.length) {
        grow(everUsed + everUsed / 2);
      }
      node = everUsed++;
    }
    parent[node] = parentNode;
    references[node] = 1;
    if (parentNode != NONE) {
      references[parentNode]++;
    }
    depth[node] = parentNode == NONE ? 0 : depth[parentNode] + 1;
    level[node] = parentNode == NONE ? 0 : level[parentNode] + 1;
    column[node] = NONE;
    warmStart[node] = NONE;
    living++;
    return node;
  }

  /** Gives a node the branching and the objectives of another, in this tree or not. */
  void copy(int node, NodeTree other, int original) {
    depth[node] = other.depth[original];
    column[node] = other.column[original];
    up[node] = other.up[original];
    newBound[node] = other.newBound[original];
    distance[node] = other.distance[original];
    parentObjective[node] = other.parentObjective[original];
    bound[node] = other.bound[original];
    estimate[node] = other.estimate[original];
  }

  int parent(int node) {
    return parent[node];
  }

  /** Keeps a node, and so the path to it, until one more {@link #release}. */
  void retain(int node) {
    references[node]++;
  }

  /** Ends a node's own life, and frees it and each ancestor that nothing else needs. */
  void release(int released) {
    int node = released;
    while (node != NONE && --references[node] == 0) {
      int above = parent[node];
      parent[node] = firstFree;
      firstFree = node;
      living--;
      node = above;
    }
  }

  /** Copies another tree's node with the path to it. */
  int copyPath(NodeTree other, int original) {
    int last = other.level[original];
    chain = chain.length > last ? chain : new int[2 * last];
    for (int above = original; above != NONE; above = other.parent[above]) {
      chain[other.level[above]] = above;
    }
    int copy = NONE;
    for (int k = 0; k <= last; k++) {
      int above = copy;
      copy = create(above);
      copy(copy, other, chain[k]);
      release(above);
    }
    return copy;
  }

  public boolean hasWarmStart(int node) {
    return warmStart[node] != NONE;
  }

  /** Whether the nodes are near their memory budget, so that the tree should stop growing. */
  public boolean isCrowded() {
    return living > 0.8 * mostLiving;
  }

  boolean isFull() {
    return living >= mostLiving;
  }

  private void grow(int capacity) {
    column = Arrays.copyOf(column, capacity);
    up = Arrays.copyOf(up, capacity);
    newBound = Arrays.copyOf(newBound, capacity);
    distance = Arrays.copyOf(distance, capacity);
    parentObjective = Arrays.copyOf(parentObjective, capacity);
    bound = Arrays.copyOf(bound, capacity);
    estimate = Arrays.copyOf(estimate, capacity);
    warmStart = Arrays.copyOf(warmStart, capacity);
    depth = Arrays.copyOf(depth, capacity);
    level = Arrays.copyOf(level, capacity);
    parent = Arrays.copyOf(parent, capacity);
    references = Arrays.copyOf(references, capacity);
  }
}
