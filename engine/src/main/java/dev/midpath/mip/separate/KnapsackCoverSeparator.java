package dev.midpath.mip.separate;

/**
 * Lifted cover inequalities from single rows, after Gu, Nemhauser and Savelsbergh.
 *
 * <p>A row is relaxed to a knapsack over literals. Not all the items of a <em>cover</em> fit
 * together. Those of them that are one at the vertex are held there while the other items with
 * positive values are lifted in; then they are released, and the items at zero come last.
 */
final class KnapsackCoverSeparator implements Separator {
  @Override
  public void separate(Vertex vertex, CutCollector collector) {
    RowSum sum = new RowSum(vertex);
    ShiftedRow row = new ShiftedRow(vertex);
    LiftedCover cover = new LiftedCover(vertex, collector, row);
    for (int i = 0; i < vertex.modelRows && !collector.spent(); i++) {
      sum.clear();
      sum.addRow(i, 1);
      for (int sign = 1; sign >= -1; sign -= 2) {
        double limit = vertex.bound(vertex.columns + i, sign > 0);
        if (Double.isFinite(limit) && row.load(sum, sign, true)) {
          cover.offer();
        }
      }
    }
  }
}
