package dev.midpath.linalg.ldl;

import static dev.midpath.linalg.ldl.EliminationTree.NONE;

import dev.midpath.linalg.sparse.Pace;
import java.util.Arrays;

/**
 * Counts the entries in each column of L in time nearly linear in the entries of the matrix, after
 * Gilbert, Ng and Peyton.
 *
 * <p>Row i of L is a subtree of the elimination tree with root i, and a column's count is the
 * number of these row subtrees that hold it. Give each row subtree +1 at its leaves, -1 at the
 * least common ancestor of leaves that are consecutive in postorder, and -1 at its root's parent.
 * The sum over a column's descendants is then 1 if the row subtree holds the column and 0 if not.
 */
final class ColumnCounts {
  private ColumnCounts() {}

  static int[] of(PermutedTriangle columns, int[] parent, int[] postorder, Pace pace) {
    int order = columns.order;
    int[] count = new int[order];
    int[] subtreeSize = new int[order];
    int[] lastVisit = new int[order];
    int[] lastLeaf = new int[order];
    int[] ancestor = new int[order];
    Arrays.fill(lastVisit, NONE);
    Arrays.fill(lastLeaf, NONE);
    Arrays.setAll(ancestor, column -> column);
    for (int visit = 0; visit < order; visit++) {
      int column = postorder[visit];
      pace.count(columns.start[column + 1] - columns.start[column]);
      int firstDescendantVisit = visit - subtreeSize[column];
      for (int k = columns.start[column]; k < columns.start[column + 1]; k++) {
        int row = columns.index[k];
        boolean isLeaf = lastVisit[row] < firstDescendantVisit;
        if (isLeaf) {
          count[column]++;
          if (lastLeaf[row] != NONE) {
            count[unfinishedAncestor(ancestor, lastLeaf[row])]--;
          }
          lastLeaf[row] = column;
        }
        lastVisit[row] = visit;
      }
      // Later corrections go to unfinished columns only, so this count is final.
      if (parent[column] != NONE) {
        count[parent[column]] += count[column] - 1;
        subtreeSize[parent[column]] += subtreeSize[column] + 1;
        ancestor[column] = parent[column];
      }
    }
    return count;
  }

  /** In a postorder walk, this is the least common ancestor with the column being visited. */
  private static int unfinishedAncestor(int[] ancestor, int finished) {
    int column = finished;
    while (ancestor[column] != column) {
      ancestor[column] = ancestor[ancestor[column]];
      column = ancestor[column];
    }
    return column;
  }
}
