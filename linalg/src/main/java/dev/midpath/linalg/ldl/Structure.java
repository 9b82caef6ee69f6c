package dev.midpath.linalg.ldl;

import static dev.midpath.linalg.ldl.EliminationTree.NONE;

import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * The sparse columns and the panels of one factor, and how they depend on each other.
 *
 * <p>Together they are the <em>blocks</em>, numbered with the sparse columns first. They form a
 * forest in which a block needs only its descendants. Whatever lies below a supernode hangs from
 * its first panel, and each panel from the next.
 */
final class Structure {
  final int[] permutation;
  final PermutedTriangle matrix;

  /** The {@link NodeRows#index} of all blocks. */
  final int[] rows;

  final Pivots pivots;
  final SparseColumns columns;
  final Panel[] panels;
  final UpdateLists panelUpdates;

  /** The block that holds each column. */
  final int[] blockOf;

  /** The parent of each block, or {@link EliminationTree#NONE}. */
  final int[] parent;

  Structure(SymmetricPattern pattern, Layout layout, Pace pace) {
    FactorTooLargeException.requireHeap(layout.leastBytes());
    permutation = layout.permutation();
    PermutedTriangle matrixRows = PermutedTriangle.byRows(pattern, permutation, pace);
    matrix = matrixRows.byColumns(pace);
    NodeRows nodeRows = new NodeRows(layout, matrixRows, pace);
    rows = nodeRows.index;
    pivots = new Pivots(permutation);
    panels = Panel.cut(layout, nodeRows);
    blockOf = numberBlocks(layout, panels);
    columns = new SparseColumns(layout.sparseCount(), nodeRows, blockOf, matrix, pivots);
    panelUpdates =
        new UpdateLists(
            panels.length,
            p -> belowFrom(columns.count + p),
            p -> rowsEnd(columns.count + p),
            rows,
            blockOf);
    parent = parents(layout);
  }

  private static int[] numberBlocks(Layout layout, Panel[] panels) {
    int[] blockOf = new int[layout.order()];
    Arrays.setAll(blockOf, column -> column);
    for (int p = 0; p < panels.length; p++) {
      int first = panels[p].firstColumn;
      Arrays.fill(blockOf, first, first + panels[p].width, layout.sparseCount() + p);
    }
    return blockOf;
  }

  private int[] parents(Layout layout) {
    int[] above = new int[columns.count + panels.length];
    for (int node = 0; node < layout.nodes(); node++) {
      int last = blockOf[layout.firstColumn()[node + 1] - 1];
      for (int block = blockOf[layout.firstColumn()[node]]; block < last; block++) {
        above[block] = block + 1;
      }
      int parentNode = layout.parent()[node];
      above[last] = parentNode == NONE ? NONE : blockOf[layout.firstColumn()[parentNode]];
    }
    return above;
  }

  int order() {
    return permutation.length;
  }

  int blocks() {
    return parent.length;
  }

  /** Where, in {@link #rows}, the block's rows below its own columns begin. */
  int belowFrom(int block) {
    if (block < columns.count) {
      return columns.start[block] + 1;
    }
    Panel panel = panels[block - columns.count];
    return panel.rowsFrom + panel.width;
  }

  int rowsEnd(int block) {
    return block < columns.count ? columns.start[block + 1] : panels[block - columns.count].rowsEnd;
  }

  /** How many earlier blocks update this one. They are numbered from zero, and ascend. */
  int updateCount(int block) {
    return columns.updates.count(block) + panelUpdates.count(block);
  }

  /** The block that makes update {@code u} of {@code block}. */
  int sourceOf(int block, int u) {
    int sparse = columns.updates.count(block);
    return u < sparse
        ? columns.updates.source[columns.updates.start[block] + u]
        : columns.count + panelUpdates.source[panelUpdates.start[block] + u - sparse];
  }

  /**
   * How many of a panel's updates, from {@code u} on, are applied as one. Twins have the same
   * targets, so they are neighbours in every list. The panels of another supernode share their
   * rows, so one scatter serves them all. Those of the target's own need none, and taken singly the
   * earlier need not wait for the later.
   */
  int groupSize(int block, int u) {
    int sparse = columns.updates.count(block);
    if (u < sparse) {
      return Math.min(columns.twins[sourceOf(block, u)], Panel.WIDEST);
    }
    int[] from = panelUpdates.from;
    int first = panelUpdates.start[block] + u - sparse;
    int end = first + 1;
    if (from[first] != panels[block - columns.count].rowsFrom) {
      while (end < panelUpdates.start[block + 1] && from[end] == from[first]) {
        end++;
      }
    }
    return end - first;
  }

  /** The first column of panel {@code p}, or the order of the matrix if that is past the last. */
  int firstColumn(int p) {
    return p < panels.length ? panels[p].firstColumn : order();
  }
}
