package dev.midpath.linalg.ldl;

import static dev.midpath.linalg.ldl.EliminationTree.NONE;

import java.util.Arrays;

/**
 * Groups the columns into relaxed supernodes, and decides which are better left as sparse columns.
 *
 * <p>A supernode is a connected piece of the elimination tree, stored as one dense trapezoid with
 * the rows of its top column. Going up the tree, a child's supernode joins its parent's when the
 * zeros that this stores and multiplies cost less than scattering the child's update would. Columns
 * are renumbered afterwards, so any child may join, not just the last.
 */
final class Amalgamation {
  /** Bounds the memory that relaxation can add. Small supernodes are exempt. */
  private static final double LARGEST_ZERO_SHARE = 0.45;

  private static final double ZEROS_ALWAYS_ALLOWED = 128;

  private final EliminationTree tree;

  /** The top column of the supernode that holds each column. */
  final int[] top;

  /** By top column: the number of columns in the supernode. */
  final int[] width;

  /** By top column: whether the supernode and all below it stay sparse columns. */
  final boolean[] sparse;

  private final double[] zeros;

  Amalgamation(EliminationTree tree) {
    this.tree = tree;
    int order = tree.order();
    top = new int[order];
    width = new int[order];
    sparse = new boolean[order];
    zeros = new double[order];
    Arrays.fill(width, 1);
    Arrays.setAll(top, column -> column);
    growSupernodes();
    for (int column = order - 1; column >= 0; column--) {
      top[column] = top[top[column]];
    }
  }

  private void growSupernodes() {
    // In postorder, a column's children are the finished subtrees on top of this stack.
    int[] finished = new int[tree.order()];
    long[] children = new long[tree.order()];
    int depth = 0;
    for (int column = 0; column < tree.order(); column++) {
      int childCount = 0;
      while (depth > 0 && tree.parent[finished[depth - 1]] == column) {
        int child = finished[--depth];
        children[childCount++] = ((long) tree.count[child] << Integer.SIZE) | child;
      }
      // The longest child adds the fewest zeros and has the dearest update, so it chooses first.
      Arrays.sort(children, 0, childCount);
      boolean sparseBelow = true;
      for (int k = childCount - 1; k >= 0; k--) {
        int child = (int) children[k];
        sparseBelow &= sparse[child];
        joinIfCheaper(child, column);
      }
      sparse[column] = sparseBelow && isCheaperAsColumns(column);
      if (tree.parent[column] != NONE) {
        finished[depth++] = column;
      }
    }
  }

  private void joinIfCheaper(int child, int parent) {
    double childRows = tree.count[child] - 1;
    double parentRows = height(parent);
    double addedZeros = width[child] * (parentRows - childRows);
    double addedProducts = addedZeros * (parentRows + childRows) / 2;
    double cost = addedZeros * Costs.STORED_ZERO + addedProducts * Costs.VECTOR_MULTIPLY_ADD;
    double saving =
        Costs.trapezoid(childRows, childRows) * Costs.SCATTER + (sparse[child] ? 0 : Costs.PANEL);
    double joinedZeros = zeros[child] + zeros[parent] + addedZeros;
    double joinedEntries = Costs.trapezoid(parentRows + width[child], width[parent] + width[child]);
    boolean fewZeros =
        joinedZeros <= Math.max(ZEROS_ALWAYS_ALLOWED, LARGEST_ZERO_SHARE * joinedEntries);
    if (addedZeros == 0 || (cost < saving && fewZeros)) {
      top[child] = parent;
      width[parent] += width[child];
      zeros[parent] = joinedZeros;
    }
  }

  /** As a panel, a supernode scatters its update once; as columns, once for each of them. */
  private boolean isCheaperAsColumns(int column) {
    double meanRows = height(column) - width[column] / 2.0;
    double density = 1 - zeros[column] / Costs.trapezoid(height(column), width[column]);
    double perColumn = Costs.trapezoid(meanRows * density, meanRows * density) * Costs.SCATTER;
    return (width[column] - 1) * perColumn < Costs.PANEL;
  }

  /** The rows of the supernode with this top column, its own columns included. */
  int height(int column) {
    return width[column] + tree.count[column] - 1;
  }
}
