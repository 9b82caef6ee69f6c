package dev.midpath.mip.separate;

/** Mixed-integer roundings of single rows, and of short sums of rows until one gives a cut. */
final class MirSeparator implements Separator {
  @Override
  public void separate(Vertex vertex, CutCollector collector) {
    ShiftedRow row = new ShiftedRow(vertex);
    MirRounding rounding = new MirRounding(vertex, collector, row);
    RowPath.search(
        vertex,
        collector,
        (sum, sign) -> row.load(sum, sign, true) && rounding.offerBest(CutKind.MIR));
  }
}
