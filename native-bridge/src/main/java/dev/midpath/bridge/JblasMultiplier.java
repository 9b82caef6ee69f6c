package dev.midpath.bridge;

import dev.midpath.linalg.dense.Blas;
import org.jblas.NativeBlas;

/**
 * The product through jblas, on private copies of the operands.
 *
 * <p>On each call jblas copies every array whole, and copies it back. On a factor's own arrays that
 * would be slow, and would undo what other threads had written meanwhile. So each block goes
 * through a buffer at most twice its size.
 */
final class JblasMultiplier implements Blas.Multiplier {
  /** The longest side of a block. */
  private static final int BLOCK = 512;

  private final Buffers forA = new Buffers();
  private final Buffers forB = new Buffers();
  private final Buffers forC = new Buffers();

  @Override
  public void multiplyAdd(
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] b,
      int bOffset,
      int ldb,
      double[] c,
      int cOffset,
      int ldc) {
    for (int j = 0; j < n; j += BLOCK) {
      int columns = Math.min(BLOCK, n - j);
      for (int p = 0; p < k; p += BLOCK) {
        int depth = Math.min(BLOCK, k - p);
        double[] blockB = forB.holding(columns, depth, b, bOffset + j + p * ldb, ldb);
        for (int i = 0; i < m; i += BLOCK) {
          int rows = Math.min(BLOCK, m - i);
          int corner = cOffset + i + j * ldc;
          double[] blockA = forA.holding(rows, depth, a, aOffset + i + p * lda, lda);
          double[] blockC = forC.holding(rows, columns, c, corner, ldc);
          multiplyAddBlocks(rows, columns, depth, blockA, blockB, blockC);
          copy(rows, columns, blockC, 0, rows, c, corner, ldc);
        }
      }
    }
  }

  /** The bundled library is built without locks, so calls at once would share its workspace. */
  private static synchronized void multiplyAddBlocks(
      int m, int n, int k, double[] a, double[] b, double[] c) {
    NativeBlas.dgemm('N', 'T', m, n, k, 1, a, 0, m, b, 0, n, 1, c, 0, m);
  }

  private static void copy(
      int m,
      int n,
      double[] from,
      int fromOffset,
      int fromStep,
      double[] to,
      int toOffset,
      int toStep) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(from, fromOffset + j * fromStep, to, toOffset + j * toStep, m);
    }
  }

  /** One array for each power of two, made when first needed. */
  private static final class Buffers {
    private final double[][] byExponent = new double[Integer.SIZE][0];

    /** A copy of an m × n matrix with leading dimension m, valid until the next call. */
    double[] holding(int m, int n, double[] matrix, int offset, int step) {
      int exponent = Integer.SIZE - Integer.numberOfLeadingZeros(m * n - 1);
      if (byExponent[exponent].length == 0) {
        byExponent[exponent] = new double[1 << exponent];
      }
      copy(m, n, matrix, offset, step, byExponent[exponent], 0, m);
      return byExponent[exponent];
    }
  }
}
