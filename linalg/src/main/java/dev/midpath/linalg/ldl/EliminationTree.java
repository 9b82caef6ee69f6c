package dev.midpath.linalg.ldl;

import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * The elimination tree of an ordered pattern, with the number of entries in each column of L.
 *
 * <p>The parent of a column is the first row below its diagonal in L, and a column depends only on
 * its descendants. Any order that keeps children before parents gives the same fill, so the columns
 * are renumbered in postorder, which makes every subtree a contiguous range.
 */
final class EliminationTree {
  static final int NONE = -1;

  /** The original index of each column. */
  final int[] permutation;

  /** The parent of each column, or {@link #NONE} for a root. */
  final int[] parent;

  /** The entries of each column of L, with its diagonal. */
  final int[] count;

  EliminationTree(SymmetricPattern pattern, int[] order, Pace pace) {
    permutation = new int[order.length];
    parent = new int[order.length];
    count = new int[order.length];
    if (pattern.nonzeros() == order.length * (order.length + 1L) / 2) {
      chain(order);
      return;
    }
    PermutedTriangle rows = PermutedTriangle.byRows(pattern, order, pace);
    int[] givenParent = parents(rows, pace);
    int[] postorder = postorder(givenParent);
    int[] givenCount = ColumnCounts.of(rows.byColumns(pace), givenParent, postorder, pace);
    int[] position = PermutedTriangle.inverse(postorder);
    for (int k = 0; k < order.length; k++) {
      int given = postorder[k];
      permutation[k] = order[given];
      parent[k] = givenParent[given] == NONE ? NONE : position[givenParent[given]];
      count[k] = givenCount[given];
    }
  }

  int order() {
    return parent.length;
  }

  /** The tree of a full matrix in any order. Renumbering its entries would cost a factorisation. */
  private void chain(int[] order) {
    int[] position = PermutedTriangle.inverse(order);
    for (int j = 0; j < order.length; j++) {
      int k = position[j];
      permutation[k] = j;
      parent[k] = k + 1 < order.length ? k + 1 : NONE;
      count[k] = order.length - k;
    }
  }

  /** Liu's method: each row adopts the roots of the subtrees it touches, with path compression. */
  private static int[] parents(PermutedTriangle rows, Pace pace) {
    int[] parent = new int[rows.order];
    int[] ancestor = new int[rows.order];
    for (int row = 0; row < rows.order; row++) {
      pace.count(rows.start[row + 1] - rows.start[row]);
      parent[row] = NONE;
      ancestor[row] = row;
      for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
        int column = rows.index[k];
        while (ancestor[column] != row) {
          int above = ancestor[column];
          ancestor[column] = row;
          if (above == column) {
            parent[column] = row;
          }
          column = above;
        }
      }
    }
    return parent;
  }

  /** Deals each subtree a range of its size from the top down, so no stack is needed. */
  private static int[] postorder(int[] parent) {
    int order = parent.length;
    int[] size = new int[order];
    Arrays.fill(size, 1);
    for (int j = 0; j < order; j++) {
      if (parent[j] != NONE) {
        size[parent[j]] += size[j];
      }
    }
    int[] postorder = new int[order];
    int[] lastFree = new int[order];
    int lastFreeForRoots = order - 1;
    for (int j = order - 1; j >= 0; j--) {
      int place;
      if (parent[j] == NONE) {
        place = lastFreeForRoots;
        lastFreeForRoots -= size[j];
      } else {
        place = lastFree[parent[j]];
        lastFree[parent[j]] -= size[j];
      }
      postorder[place] = j;
      lastFree[j] = place - 1;
    }
    return postorder;
  }
}
