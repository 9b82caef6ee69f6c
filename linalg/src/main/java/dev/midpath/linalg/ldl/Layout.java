package dev.midpath.linalg.ldl;

import static dev.midpath.linalg.ldl.EliminationTree.NONE;

import java.util.Arrays;

/**
 * The final order of the columns and their division into <em>nodes</em>: first the sparse columns,
 * one to a node, then the supernodes. The three backends differ in nothing else.
 *
 * <p>The sparse columns are whole subtrees of the elimination tree, so none depends on a supernode.
 *
 * @param permutation the original index of each column
 * @param sparseCount how many leading columns, and nodes, are sparse columns
 * @param firstColumn where each node begins, and last of all the order of the matrix
 * @param height the rows of each node, its own columns included
 * @param parent the node that holds each node's first row below its own columns, if any
 * @param sparseBefore for each supernode, how many sparse columns precede it in the tree's
 *     postorder
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
record Layout(
    int[] permutation,
    int sparseCount,
    int[] firstColumn,
    int[] height,
    int[] parent,
    int[] sparseBefore) {
  static Layout simplicial(EliminationTree tree) {
    int[] firstColumn = new int[tree.order() + 1];
    Arrays.setAll(firstColumn, column -> column);
    return new Layout(
        tree.permutation, tree.order(), firstColumn, tree.count, tree.parent, new int[0]);
  }

  static Layout dense(EliminationTree tree) {
    int order = tree.order();
    return order == 0
        ? simplicial(tree)
        : new Layout(
            tree.permutation,
            0,
            new int[] {0, order},
            new int[] {order},
            new int[] {NONE},
            new int[] {0});
  }

  static Layout supernodal(EliminationTree tree) {
    Amalgamation groups = new Amalgamation(tree);
    int order = tree.order();
    int[] nodeOf = new int[order];
    int[] topOf = new int[order];
    int nodes = 0;
    for (int column = 0; column < order; column++) {
      if (groups.sparse[groups.top[column]]) {
        topOf[nodes] = column;
        nodeOf[column] = nodes++;
      }
    }
    int sparseCount = nodes;
    for (int column = 0; column < order; column++) {
      if (groups.top[column] == column && !groups.sparse[column]) {
        topOf[nodes] = column;
        nodeOf[column] = nodes++;
      }
    }
    int[] firstColumn = new int[nodes + 1];
    for (int column = 0; column < order; column++) {
      if (!groups.sparse[groups.top[column]]) {
        nodeOf[column] = nodeOf[groups.top[column]];
      }
      firstColumn[nodeOf[column] + 1]++;
    }
    int[] next = PermutedTriangle.accumulate(firstColumn);
    int[] permutation = new int[order];
    for (int column = 0; column < order; column++) {
      permutation[next[nodeOf[column]]++] = tree.permutation[column];
    }
    int[] height = new int[nodes];
    int[] parent = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      int top = topOf[node];
      height[node] = node < sparseCount ? tree.count[top] : groups.height(top);
      parent[node] = tree.parent[top] == NONE ? NONE : nodeOf[tree.parent[top]];
    }
    int[] sparseBefore = new int[nodes - sparseCount];
    int passed = 0;
    for (int node = sparseCount; node < nodes; node++) {
      while (passed < sparseCount && topOf[passed] < topOf[node]) {
        passed++;
      }
      sparseBefore[node - sparseCount] = passed;
    }
    return new Layout(permutation, sparseCount, firstColumn, height, parent, sparseBefore);
  }

  int order() {
    return permutation.length;
  }

  int nodes() {
    return height.length;
  }

  int width(int node) {
    return firstColumn[node + 1] - firstColumn[node];
  }

  /** A lower bound on the memory of the factor's values and row indices. */
  long leastBytes() {
    double bytes = 0;
    for (int node = 0; node < nodes(); node++) {
      bytes += Double.BYTES * Costs.trapezoid(height[node], width(node));
      bytes += (double) Integer.BYTES * height[node];
    }
    return (long) bytes;
  }
}
