package dev.midpath.cuts;

/** Mixed-integer roundings of single rows, and of short sums of rows until one gives a cut. */
final class MirSeparator implements Separator {
  @Override
  public void separate(Vertex vertex, Harvest harvest) {
    ShiftedRow row = new ShiftedRow(vertex);
    MirRounding rounding = new MirRounding(vertex, harvest, row);
    RowPath.search(
        vertex,
        harvest,
        (sum, sign) -> row.load(sum, sign, true) && rounding.offerBest(CutKind.MIR));
  }
}
