package dev.midpath.linalg.dense;

import dev.midpath.linalg.dense.Product.Target;
import org.jspecify.annotations.Nullable;

/**
 * The dense kernels in terms of register tiles and a few column loops, scalar or vector.
 *
 * <p>The factorisation and the triangular solve halve their columns recursively: finish the left
 * half, subtract its product from the right half, finish that. Nearly all the arithmetic thus falls
 * in a {@link Product}, at every scale. The halves are whole tiles wide, and a narrow strip is
 * finished column by column.
 */
final class BlockedKernels implements DenseKernels {
  /** The solves take this many columns at once, as {@link ColumnLoops} does. */
  private static final int SOLVE_STRIP = 4;

  /** The recursion ends at this many columns. */
  private static final int STRIP = 12;

  /** Up to this many columns of C, too few tiles share an entry of A to pay for packing it. */
  private static final int IN_PLACE_COLUMNS = 32;

  private final ColumnLoops loops;
  private final ColumnProduct byColumns;
  private final InPlaceProduct inPlace;
  private final PackedProduct packed;
  private final @Nullable BlasProduct library;

  BlockedKernels(
      Tile packedTile,
      Tile inPlaceTile,
      ColumnLoops loops,
      Blocking blocking,
      @Nullable Blas blas) {
    this.loops = loops;
    byColumns = new ColumnProduct(loops);
    inPlace = new InPlaceProduct(inPlaceTile, loops, blocking);
    packed = new PackedProduct(packedTile, loops, blocking);
    library = blas == null ? null : new BlasProduct(blas, loops);
  }

  private Product productFor(int m, int n, int k) {
    if (k <= 1 || n <= 2 || m < inPlace.tile.rows) {
      return byColumns;
    }
    if (library != null && library.repaysACall(m, n, k)) {
      return library;
    }
    return n <= IN_PLACE_COLUMNS || InPlaceProduct.staysCached(m, k) ? inPlace : packed;
  }

  @Override
  public void gemm(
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
    productFor(m, n, k)
        .subtract(
            Target.RECTANGLE,
            m,
            n,
            k,
            a,
            aOffset,
            lda,
            d,
            dOffset,
            b,
            bOffset,
            ldb,
            c,
            cOffset,
            ldc);
  }

  @Override
  public void syrk(
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] c,
      int cOffset,
      int ldc) {
    productFor(m, n, k)
        .subtract(
            Target.TRAPEZOID,
            m,
            n,
            k,
            a,
            aOffset,
            lda,
            d,
            dOffset,
            a,
            aOffset,
            lda,
            c,
            cOffset,
            ldc);
  }

  @Override
  public void syrkOverwrite(
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] c,
      int cOffset,
      int ldc) {
    productFor(m, n, k)
        .subtract(
            Target.FRESH_TRAPEZOID,
            m,
            n,
            k,
            a,
            aOffset,
            lda,
            d,
            dOffset,
            a,
            aOffset,
            lda,
            c,
            cOffset,
            ldc);
  }

  @Override
  public void trsm(
      int m,
      int n,
      double[] l,
      int lOffset,
      int ldl,
      double[] d,
      int dOffset,
      double[] b,
      int bOffset,
      int ldb) {
    if (n <= STRIP) {
      for (int j = 0; j < n; j++) {
        byColumns.subtractFromColumn(
            m, j, b, bOffset, ldb, d, dOffset, l, lOffset + j, ldl, b, bOffset + j * ldb);
        divide(m, d[dOffset + j], b, bOffset + j * ldb);
      }
      return;
    }
    int left = leftHalf(n);
    int right = bOffset + left * ldb;
    trsm(m, left, l, lOffset, ldl, d, dOffset, b, bOffset, ldb);
    gemm(m, n - left, left, b, bOffset, ldb, d, dOffset, l, lOffset + left, ldl, b, right, ldb);
    trsm(m, n - left, l, lOffset + left + left * ldl, ldl, d, dOffset + left, b, right, ldb);
  }

  @Override
  public int factor(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] floor,
      double[] replacement) {
    if (n <= STRIP) {
      return factorStrip(m, n, a, aOffset, lda, d, dOffset, floor, replacement);
    }
    int left = leftHalf(n);
    int corner = aOffset + left + left * lda;
    int replaced = factor(m, left, a, aOffset, lda, d, dOffset, floor, replacement);
    syrk(m - left, n - left, left, a, aOffset + left, lda, d, dOffset, a, corner, lda);
    return replaced
        + factor(m - left, n - left, a, corner, lda, d, dOffset + left, floor, replacement);
  }

  private int factorStrip(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] d,
      int dOffset,
      double[] floor,
      double[] replacement) {
    int replaced = 0;
    for (int j = 0; j < n; j++) {
      int diagonal = aOffset + j + j * lda;
      byColumns.subtractFromColumn(
          m - j, j, a, aOffset + j, lda, d, dOffset, a, aOffset + j, lda, a, diagonal);
      double pivot = a[diagonal];
      boolean acceptable = (replacement[dOffset + j] < 0 ? -pivot : pivot) > floor[dOffset + j];
      if (!acceptable) {
        pivot = replacement[dOffset + j];
        a[diagonal] = pivot;
        replaced++;
      }
      d[dOffset + j] = pivot;
      divide(m - j - 1, pivot, a, diagonal + 1);
    }
    return replaced;
  }

  private void divide(int m, double pivot, double[] x, int offset) {
    if (Math.abs(pivot) >= Double.MIN_NORMAL) {
      loops.scale(m, 1 / pivot, x, offset);
      return;
    }
    // The reciprocal of a subnormal pivot can overflow where the quotients do not.
    for (int i = 0; i < m; i++) {
      x[offset + i] /= pivot;
    }
  }

  /** About half of n, leaving a right half of whole tiles for the product that will update it. */
  private int leftHalf(int n) {
    int unit = n / 2 <= IN_PLACE_COLUMNS ? inPlace.tile.columns : packed.tile.columns;
    return n - (n + unit) / (2 * unit) * unit;
  }

  @Override
  public void gemv(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    loops.subtractColumns(m, n, a, aOffset, lda, x, xOffset, y, yOffset);
  }

  @Override
  public void gemvTransposed(
      int m,
      int n,
      double[] a,
      int aOffset,
      int lda,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    loops.subtractDots(m, n, a, aOffset, lda, x, xOffset, y, yOffset);
  }

  @Override
  public void forward(int m, int n, double[] l, int lOffset, int ldl, double[] x, int xOffset) {
    for (int first = 0; first < n; first += SOLVE_STRIP) {
      int columns = Math.min(SOLVE_STRIP, n - first);
      int corner = lOffset + first + first * ldl;
      int at = xOffset + first;
      // Written out, because loops this short cost more to start than to run.
      if (columns > 1) {
        x[at + 1] -= l[corner + 1] * x[at];
      }
      if (columns > 2) {
        x[at + 2] -= l[corner + 2] * x[at] + l[corner + 2 + ldl] * x[at + 1];
      }
      if (columns > 3) {
        x[at + 3] -=
            l[corner + 3] * x[at]
                + l[corner + 3 + ldl] * x[at + 1]
                + l[corner + 3 + 2 * ldl] * x[at + 2];
      }
      int below = m - first - columns;
      if (below > 0) {
        loops.subtractColumns(below, columns, l, corner + columns, ldl, x, at, x, at + columns);
      }
    }
  }

  @Override
  public void backward(int m, int n, double[] l, int lOffset, int ldl, double[] x, int xOffset) {
    for (int first = (n - 1) & -SOLVE_STRIP; first >= 0; first -= SOLVE_STRIP) {
      int columns = Math.min(SOLVE_STRIP, n - first);
      int corner = lOffset + first + first * ldl;
      int at = xOffset + first;
      int below = m - first - columns;
      if (below > 0) {
        loops.subtractDots(below, columns, l, corner + columns, ldl, x, at + columns, x, at);
      }
      if (columns > 3) {
        x[at + 2] -= l[corner + 3 + 2 * ldl] * x[at + 3];
        x[at + 1] -= l[corner + 3 + ldl] * x[at + 3];
        x[at] -= l[corner + 3] * x[at + 3];
      }
      if (columns > 2) {
        x[at + 1] -= l[corner + 2 + ldl] * x[at + 2];
        x[at] -= l[corner + 2] * x[at + 2];
      }
      if (columns > 1) {
        x[at] -= l[corner + 1] * x[at + 1];
      }
    }
  }
}
