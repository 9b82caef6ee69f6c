package dev.midpath.linalg.dense;

/**
 * The product by register tiles, for k of at least one.
 *
 * <p>Each pass packs a block of -B diag(d) into panels one tile wide, and a subclass sweeps the
 * panels down A. A tile that crosses an edge or the diagonal is computed whole into scratch, and
 * its valid part copied out.
 */
abstract class TiledProduct implements Product {
  /** Hardware prefetch follows about this many columns at once. */
  static final int STREAMS = 16;

  final Tile tile;
  final ColumnLoops loops;
  final int blockDepth;
  private final int blockColumns;
  private final double[] zeros;
  private final double[] negated;
  private final double[] scratch;
  private double[] packedB = new double[0];

  // The pass under way.
  int depth;
  int panelStep;
  boolean lowerOnly;
  boolean overwrite;

  TiledProduct(Tile tile, ColumnLoops loops, Blocking blocking) {
    this.tile = tile;
    this.loops = loops;
    blockDepth = blocking.depth();
    blockColumns = roundUp(blocking.columns(), tile.columns);
    zeros = new double[tile.rows];
    negated = new double[blockDepth];
    scratch = new double[tile.rows * tile.columns];
  }

  /** The most terms that one pass over an m × k matrix A should take, at most the block depth. */
  abstract int depthLimit(int m, int k);

  /** Updates the columns of C from {@code left} up to {@code right}, whose panels are packed. */
  abstract void sweep(
      int m,
      int left,
      int right,
      double[] a,
      int aOffset,
      int lda,
      double[] c,
      int cOffset,
      int ldc);

  @Override
  public final void subtract(
      Target target,
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] b,
      int bOffset,
      int ldb,
      double[] c,
      int cOffset,
      int ldc) {
    lowerOnly = target != Target.RECTANGLE;
    int passDepth = evenShare(k, depthLimit(m, k));
    for (int left = 0; left < n; left += blockColumns) {
      int right = Math.min(n, left + blockColumns);
      for (int p = 0; p < k; p += passDepth) {
        depth = Math.min(passDepth, k - p);
        overwrite = p == 0 && target == Target.FRESH_TRAPEZOID;
        packB(right - left, b, bOffset + left + p * ldb, ldb, d, dOffset + p);
        sweep(m, left, right, a, aOffset + p * lda, lda, c, cOffset, ldc);
      }
    }
  }

  /** Cuts k into equal passes, so that no thin last pass reads and writes all of C for little. */
  private static int evenShare(int k, int limit) {
    return k <= limit ? k : (k - 1) / ((k - 1) / limit + 1) + 1;
  }

  /**
   * Goes down a few columns of B at a time, so that each cache line and page is fetched once. The
   * panels lie a little apart, since packing the end of one may spill over.
   */
  private void packB(int n, double[] b, int bOffset, int ldb, double[] d, int dOffset) {
    panelStep = depth * tile.columns + ColumnLoops.PACK_SLACK;
    packedB = withRoom(packedB, (n / tile.columns + 1) * panelStep);
    for (int p = 0; p < depth; p++) {
      negated[p] = -d[dOffset + p];
    }
    for (int p = 0; p < depth; p += STREAMS) {
      int terms = Math.min(STREAMS, depth - p);
      for (int j = 0, panel = 0; j < n; j += tile.columns, panel += panelStep) {
        loops.pack(
            Math.min(tile.columns, n - j),
            terms,
            b,
            bOffset + j + p * ldb,
            ldb,
            negated,
            p,
            packedB,
            panel + p * tile.columns,
            tile.columns);
      }
    }
  }

  /**
   * Updates the rows from {@code firstRow} up to {@code endRow} of the tile at (i, j), with the
   * panel of B that starts at the given offset.
   */
  final void updateTile(
      double[] a,
      int aOffset,
      int aStep,
      int panel,
      int i,
      int j,
      int firstRow,
      int endRow,
      int columns,
      double[] c,
      int cOffset,
      int ldc) {
    int cAt = cOffset + i + j * ldc;
    double[] from = overwrite ? zeros : c;
    int fromAt = overwrite ? 0 : cAt;
    int fromStep = overwrite ? 0 : ldc;
    int diagonalRow = lowerOnly ? j - i : -tile.columns;
    if (endRow - firstRow == tile.rows && columns == tile.columns && diagonalRow + columns <= 1) {
      tile.multiplyAdd(
          depth, a, aOffset, aStep, packedB, panel, from, fromAt, fromStep, c, cAt, ldc);
      return;
    }
    // What the tile reads beyond the valid part is discarded, but it must lie within the array.
    if (fromAt + (tile.columns - 1L) * fromStep + tile.rows > from.length) {
      for (int column = 0; column < columns; column++) {
        loops.copy(endRow, c, cAt + column * ldc, scratch, column * tile.rows);
      }
      from = scratch;
      fromAt = 0;
      fromStep = tile.rows;
    }
    tile.multiplyAdd(
        depth, a, aOffset, aStep, packedB, panel, from, fromAt, fromStep, scratch, 0, tile.rows);
    for (int column = 0; column < columns; column++) {
      int row = Math.max(firstRow, diagonalRow + column);
      if (row < endRow) {
        loops.copy(endRow - row, scratch, row + column * tile.rows, c, cAt + row + column * ldc);
      }
    }
  }

  static double[] withRoom(double[] buffer, int entries) {
    int needed = entries + ColumnLoops.PACK_SLACK;
    return buffer.length >= needed ? buffer : new double[needed + needed / 4];
  }

  static int roundUp(int value, int unit) {
    return (value + unit - 1) / unit * unit;
  }
}
