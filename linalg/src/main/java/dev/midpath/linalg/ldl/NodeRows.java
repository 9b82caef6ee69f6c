package dev.midpath.linalg.ldl;

import dev.midpath.linalg.sparse.Pace;
import java.util.Arrays;

/**
 * The rows of L in each node of a {@link Layout}, ascending and beginning with its own columns.
 *
 * <p>Row i of L lies in the nodes on the tree paths from the entries of row i of the matrix up to i
 * itself. Walking those paths for one row after another visits each stored index once, and leaves
 * every list sorted.
 */
final class NodeRows {
  final int[] start;
  final int[] index;

  NodeRows(Layout layout, PermutedTriangle rows, Pace pace) {
    int nodes = layout.nodes();
    start = new int[nodes + 1];
    long total = 0;
    for (int node = 0; node < nodes; node++) {
      total += layout.height()[node];
      start[node + 1] = FactorTooLargeException.requireArrayLength(total);
    }
    index = new int[start[nodes]];
    int[] nodeOf = new int[layout.order()];
    for (int node = 0; node < nodes; node++) {
      Arrays.fill(nodeOf, layout.firstColumn()[node], layout.firstColumn()[node + 1], node);
    }
    int[] parent = layout.parent();
    int[] next = start.clone();
    int[] latestRow = new int[nodes];
    for (int row = 0; row < rows.order; row++) {
      long visited = (long) rows.start[row + 1] - rows.start[row];
      latestRow[nodeOf[row]] = row;
      index[next[nodeOf[row]]++] = row;
      for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
        for (int node = nodeOf[rows.index[k]]; latestRow[node] != row; node = parent[node]) {
          latestRow[node] = row;
          index[next[node]++] = row;
          visited++;
        }
      }
      pace.count(visited);
    }
  }
}
