package dev.midpath.linalg.ldl;

/**
 * A view of finished columns of L that share their rows, from some row downward: part of a
 * supernode, or of a run of twin sparse columns. One instance is aimed at block after block.
 */
final class Source {
  /** Entry (i, k) of the block is {@code value[offset + i + k * stride]}. */
  double[] value = new double[0];

  int offset;
  int stride;

  /** The index in L of the block's first column, and how many columns it has. */
  int firstColumn;

  int depth;

  /** Where the block's rows begin in {@link NodeRows#index}, and how many there are. */
  int rowsFrom;

  int height;

  /**
   * How many consecutive panels of one supernode make up the source, and their columns in all. The
   * fields above describe the one last {@link #select selected}.
   */
  int parts;

  int totalDepth;

  private final SparseColumns columns;
  private final Panel[] panels;
  private final UpdateLists panelUpdates;
  private int firstPanel;

  Source(Structure structure) {
    columns = structure.columns;
    panels = structure.panels;
    panelUpdates = structure.panelUpdates;
  }

  /** Aims at a {@link Structure#groupSize group} of the updates of {@code block}. */
  void aimAt(int block, int u, int size) {
    UpdateLists sparse = columns.updates;
    int place = sparse.start[block] + u;
    if (place < sparse.start[block + 1]) {
      aimAtTwins(sparse.source[place], size, sparse.from[place]);
    } else {
      place += panelUpdates.start[block] - sparse.start[block + 1];
      aimAtPanels(panelUpdates.source[place], size, panelUpdates.from[place]);
    }
  }

  private void aimAtPanels(int first, int count, int from) {
    firstPanel = first;
    parts = count;
    rowsFrom = from;
    Panel last = panels[first + count - 1];
    height = last.rowsEnd - from;
    totalDepth = last.firstColumn + last.width - panels[first].firstColumn;
    view(panels[first]);
  }

  void select(int part) {
    if (parts > 1) {
      view(panels[firstPanel + part]);
    }
  }

  private void view(Panel panel) {
    value = panel.value;
    offset = rowsFrom - panel.rowsFrom;
    stride = panel.height;
    firstColumn = panel.firstColumn;
    depth = panel.width;
  }

  private void aimAtTwins(int column, int count, int from) {
    // Storing a reference costs a write barrier, which is felt beside an update of a few entries.
    if (value != columns.value) {
      value = columns.value;
    }
    offset = from;
    stride = columns.start[column + 1] - columns.start[column];
    firstColumn = column;
    depth = count;
    rowsFrom = from;
    height = columns.start[column + 1] - from;
    parts = 1;
    totalDepth = depth;
  }

  /** Where column {@code k} of the block begins in {@link #value}. */
  int columnOffset(int k) {
    return offset + k * stride;
  }
}
