package dev.midpath.mip.separate;

/**
 * The {0, ½}-cuts of Caprara and Fischetti: half the sum of some whole rows, rounded down.
 *
 * <p>{@link ParitySystem} proposes the sets of rows. The cut itself comes from rounding their true
 * sum, so nothing about its validity rests on the arithmetic modulo two.
 */
final class ZeroHalfSeparator implements Separator {
  private static final int MOST_CUTS = 100;

  @Override
  public void separate(Vertex vertex, CutCollector collector) {
    RowSum sum = new RowSum(vertex);
    ShiftedRow row = new ShiftedRow(vertex);
    MirRounding rounding = new MirRounding(vertex, collector, row);
    for (int[] rows : new ParitySystem(vertex).oddSets(MOST_CUTS, collector)) {
      sum.clear();
      for (int i : rows) {
        sum.addRow(i, vertex.nearerUpper(vertex.columns + i) ? 1 : -1);
      }
      if (!collector.spent() && row.load(sum, 1, false)) {
        rounding.offer(CutKind.ZERO_HALF, 2);
      }
    }
  }
}
