package dev.midpath.linalg.dense;

/**
 * The product for small and skinny shapes, where packing A would cost more than it saves. A is read
 * as it lies, and must be at least one tile high.
 */
final class InPlaceProduct extends TiledProduct {
  /** An A of this many entries stays in the first cache. */
  private static final int CACHED_ENTRIES = 2048;

  InPlaceProduct(Tile tile, ColumnLoops loops, Blocking blocking) {
    super(tile, loops, blocking);
  }

  static boolean staysCached(int m, int k) {
    return (long) m * k <= CACHED_ENTRIES;
  }

  @Override
  int depthLimit(int m, int k) {
    return staysCached(m, k) ? blockDepth : Math.min(STREAMS, blockDepth);
  }

  /**
   * A last tile that would pass the bottom of A moves up. It skips the rows already done, unless it
   * overwrites: then it may as well store the same numbers again.
   */
  @Override
  void sweep(
      int m,
      int left,
      int right,
      double[] a,
      int aOffset,
      int lda,
      double[] c,
      int cOffset,
      int ldc) {
    for (int j = left, panel = 0; j < right; j += tile.columns, panel += panelStep) {
      int columns = Math.min(tile.columns, right - j);
      for (int next = lowerOnly ? j : 0; next < m; next += tile.rows) {
        int i = Math.min(next, m - tile.rows);
        updateTile(
            a,
            aOffset + i,
            lda,
            panel,
            i,
            j,
            overwrite ? 0 : next - i,
            tile.rows,
            columns,
            c,
            cOffset,
            ldc);
      }
    }
  }
}
