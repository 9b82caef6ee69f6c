package dev.midpath.linalg.dense;

import java.util.Arrays;

/**
 * The product for large shapes, after Goto and van de Geijn. A block of A is packed into slivers
 * one tile high, which stream from the second cache past a panel of B that stays in the first.
 */
final class PackedProduct extends TiledProduct {
  private final int blockRows;
  private final double[] ones = new double[STREAMS];
  private final Alignment alignment;
  private double[] packedA = new double[0];

  PackedProduct(Tile tile, ColumnLoops loops, Blocking blocking) {
    super(tile, loops, blocking);
    blockRows = roundUp(blocking.rows(), tile.rows);
    alignment = new Alignment(tile);
    Arrays.fill(ones, 1);
  }

  @Override
  int depthLimit(int m, int k) {
    return blockDepth;
  }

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
    for (int top = lowerOnly ? left : 0; top < m; top += blockRows) {
      int bottom = Math.min(m, top + blockRows);
      int end = lowerOnly ? Math.min(right, bottom) : right;
      int first = makeRoom(bottom - top, end - left);
      packA(bottom - top, a, aOffset + top, lda, first);
      for (int j = left, panel = 0; j < end; j += tile.columns, panel += panelStep) {
        int columns = Math.min(tile.columns, right - j);
        for (int i = top; i < bottom; i += tile.rows) {
          int rows = Math.min(tile.rows, bottom - i);
          if (!lowerOnly || i + rows > j) {
            updateTile(
                packedA,
                first + (i - top) * depth,
                tile.rows,
                panel,
                i,
                j,
                0,
                rows,
                columns,
                c,
                cOffset,
                ldc);
          }
        }
      }
    }
  }

  /** Returns where a block of A with m rows should begin, for a product with n columns. */
  private int makeRoom(int m, int n) {
    double[] roomy = withRoom(packedA, (m + tile.rows) * depth + Alignment.LINE);
    if (roomy != packedA) {
      packedA = roomy;
      alignment.forget();
    }
    return alignment.offsetIn(packedA, (long) m * n * depth);
  }

  /** A sliver is whole vectors high, so packing one never spills into its neighbour. */
  private void packA(int m, double[] a, int aOffset, int lda, int first) {
    for (int p = 0; p < depth; p += STREAMS) {
      int columns = Math.min(STREAMS, depth - p);
      for (int i = 0; i < m; i += tile.rows) {
        loops.pack(
            Math.min(tile.rows, m - i),
            columns,
            a,
            aOffset + i + p * lda,
            lda,
            ones,
            0,
            packedA,
            first + i * depth + p * tile.rows,
            tile.rows);
      }
    }
  }
}
