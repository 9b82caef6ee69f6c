package dev.midpath.linalg.ldl;

/** Counts the work of the steps of a factorisation, in {@link Costs}' nanoseconds. */
final class FactorWork {
  /** An elimination is narrow products and column loops, which run this much slower. */
  private static final double ELIMINATION_SLOWDOWN = 1.3;

  /** A panel's share of the calls to its kernels for each of its columns. */
  private static final double PANEL_COLUMN = 60;

  private final Structure structure;
  private final double multiplyAddCost;
  private final Source source;

  FactorWork(Structure structure, double multiplyAddCost) {
    this.structure = structure;
    this.multiplyAddCost = multiplyAddCost;
    source = new Source(structure);
  }

  double[] ofBlocks() {
    double[] work = new double[structure.blocks()];
    int sparseCount = structure.columns.count;
    for (int column = 0; column < sparseCount; column++) {
      work[column] = structure.columns.factorWork(column);
    }
    for (int block = sparseCount; block < work.length; block++) {
      work[block] = ofPanel(block);
    }
    return work;
  }

  private double ofPanel(int block) {
    Panel panel = structure.panels[block - structure.columns.count];
    double work = ofLoading(panel) + ofElimination(panel, 0, panel.height);
    int count = structure.updateCount(block);
    int u = 0;
    while (u < count) {
      int size = structure.groupSize(block, u);
      work += ofUpdate(block, u, size);
      u += size;
    }
    return work;
  }

  double ofLoading(Panel panel) {
    int[] start = structure.matrix.start;
    int entries = start[panel.firstColumn + panel.width] - start[panel.firstColumn];
    return Costs.PANEL + Costs.PASS * panel.height * panel.width + Costs.PACK * entries;
  }

  double ofElimination(Panel panel, int rowFrom, int rowTo) {
    double width = panel.width;
    double rows = rowFrom == 0 ? rowTo - 2 * width / 3 : rowTo - rowFrom;
    return width
        * (PANEL_COLUMN + rows * (Costs.PACK + ELIMINATION_SLOWDOWN * multiplyAddCost * width / 2));
  }

  /** A group of a panel's updates, by the cheapest of the routes in {@link PanelBuilder}. */
  double ofUpdate(int block, int u, int size) {
    Panel target = structure.panels[block - structure.columns.count];
    source.aimAt(block, u, size);
    int columnsEnd = target.firstColumn + target.width;
    int width = 1;
    while (width < source.height && structure.rows[source.rowsFrom + width] < columnsEnd) {
      width++;
    }
    double depth = source.totalDepth;
    double entries = Costs.trapezoid(source.height, width);
    boolean solid = source.height == target.height;
    double byKernel =
        Costs.KERNEL_CALL
            + depth * (entries * multiplyAddCost + source.height * Costs.PASS)
            + entries * (solid ? Costs.PASS : Costs.PASS + Costs.SCATTER);
    double batched =
        depth
            * (Costs.trapezoid(target.height, target.width) * multiplyAddCost
                + target.height * Costs.PACK);
    return Costs.UPDATE
        + source.height * Costs.SCATTER
        + Math.min(depth * entries * Costs.SCATTER, Math.min(byKernel, batched));
  }
}
