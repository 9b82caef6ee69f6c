package dev.midpath.linalg.dense;

import static dev.midpath.linalg.dense.VectorFamily.LANES;
import static dev.midpath.linalg.dense.VectorFamily.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * The column loops on the Vector API, with the scalar ones for what is shorter than a vector.
 *
 * <p>No loop uses a mask, since JDK 17 does not compile masked stores. An update that does not end
 * on a whole vector computes its last vector first, from the old values, and stores it last: the
 * overlap is then written twice with the same numbers. The early returns keep {@link WarmUp}'s
 * empty calls out of the profiles of the scalar branches.
 */
final class VectorColumnLoops extends ScalarColumnLoops {
  /** A vector of zeros and then one of ones. The vector from place k on ends in k ones. */
  private static final double[] STEP = new double[2 * LANES];

  static {
    Arrays.fill(STEP, LANES, 2 * LANES, 1);
  }

  /** Sums are taken across lanes from here, because the order of {@code reduceLanes} varies. */
  private final double[] lanes = new double[4 * LANES];

  @Override
  public void addColumn(int m, double multiple, double[] x, int xOffset, double[] y, int yOffset) {
    if (m == 0) {
      return;
    }
    int last = m - LANES;
    if (last < 0) {
      for (int i = 0; i < m; i++) {
        y[yOffset + i] = Math.fma(x[xOffset + i], multiple, y[yOffset + i]);
      }
      return;
    }
    DoubleVector weight = broadcast(SPECIES, multiple);
    DoubleVector end =
        fromArray(SPECIES, x, xOffset + last).fma(weight, fromArray(SPECIES, y, yOffset + last));
    for (int i = 0; i < last; i += LANES) {
      fromArray(SPECIES, x, xOffset + i)
          .fma(weight, fromArray(SPECIES, y, yOffset + i))
          .intoArray(y, yOffset + i);
    }
    end.intoArray(y, yOffset + last);
  }

  @Override
  public void addFourColumns(
      int m,
      double[] a,
      int aOffset,
      int lda,
      double w0,
      double w1,
      double w2,
      double w3,
      double[] y,
      int yOffset) {
    if (m == 0) {
      return;
    }
    int last = m - LANES;
    if (last < 0) {
      for (int i = 0; i < m; i++) {
        int at = aOffset + i;
        double sum = Math.fma(a[at + lda], w1, Math.fma(a[at], w0, y[yOffset + i]));
        y[yOffset + i] = Math.fma(a[at + 3 * lda], w3, Math.fma(a[at + 2 * lda], w2, sum));
      }
      return;
    }
    DoubleVector weight0 = broadcast(SPECIES, w0);
    DoubleVector weight1 = broadcast(SPECIES, w1);
    DoubleVector weight2 = broadcast(SPECIES, w2);
    DoubleVector weight3 = broadcast(SPECIES, w3);
    DoubleVector end = fromArray(SPECIES, y, yOffset + last);
    end = fromArray(SPECIES, a, aOffset + last).fma(weight0, end);
    end = fromArray(SPECIES, a, aOffset + lda + last).fma(weight1, end);
    end = fromArray(SPECIES, a, aOffset + 2 * lda + last).fma(weight2, end);
    end = fromArray(SPECIES, a, aOffset + 3 * lda + last).fma(weight3, end);
    for (int i = 0; i < last; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, y, yOffset + i);
      sum = fromArray(SPECIES, a, aOffset + i).fma(weight0, sum);
      sum = fromArray(SPECIES, a, aOffset + lda + i).fma(weight1, sum);
      sum = fromArray(SPECIES, a, aOffset + 2 * lda + i).fma(weight2, sum);
      sum = fromArray(SPECIES, a, aOffset + 3 * lda + i).fma(weight3, sum);
      sum.intoArray(y, yOffset + i);
    }
    end.intoArray(y, yOffset + last);
  }

  @Override
  public double dot(int m, double[] x, int xOffset, double[] y, int yOffset) {
    if (m < 2 * LANES) {
      return super.dot(m, x, xOffset, y, yOffset);
    }
    int whole = m & -LANES;
    DoubleVector sum = broadcast(SPECIES, 0.0);
    for (int i = 0; i < whole; i += LANES) {
      sum = fromArray(SPECIES, x, xOffset + i).fma(fromArray(SPECIES, y, yOffset + i), sum);
    }
    sum.intoArray(lanes, 0);
    return sumOfLanes(0) + super.dot(m - whole, x, xOffset + whole, y, yOffset + whole);
  }

  @Override
  public void subtractFourDots(
      int m, double[] a, int aOffset, int lda, double[] y, int yOffset, double[] x, int xOffset) {
    if (m == 0) {
      return;
    }
    int last = m - LANES;
    if (last < 0) {
      super.subtractFourDots(m, a, aOffset, lda, y, yOffset, x, xOffset);
      return;
    }
    // The last vector comes first, less the lanes that it shares with the one before it.
    DoubleVector weight =
        fromArray(SPECIES, y, yOffset + last).mul(fromArray(SPECIES, STEP, (m - 1) % LANES + 1));
    DoubleVector sum0 = fromArray(SPECIES, a, aOffset + last).mul(weight);
    DoubleVector sum1 = fromArray(SPECIES, a, aOffset + lda + last).mul(weight);
    DoubleVector sum2 = fromArray(SPECIES, a, aOffset + 2 * lda + last).mul(weight);
    DoubleVector sum3 = fromArray(SPECIES, a, aOffset + 3 * lda + last).mul(weight);
    for (int i = 0; i < last; i += LANES) {
      weight = fromArray(SPECIES, y, yOffset + i);
      sum0 = fromArray(SPECIES, a, aOffset + i).fma(weight, sum0);
      sum1 = fromArray(SPECIES, a, aOffset + lda + i).fma(weight, sum1);
      sum2 = fromArray(SPECIES, a, aOffset + 2 * lda + i).fma(weight, sum2);
      sum3 = fromArray(SPECIES, a, aOffset + 3 * lda + i).fma(weight, sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, LANES);
    sum2.intoArray(lanes, 2 * LANES);
    sum3.intoArray(lanes, 3 * LANES);
    for (int j = 0; j < 4; j++) {
      x[xOffset + j] -= sumOfLanes(j * LANES);
    }
  }

  private double sumOfLanes(int offset) {
    double even = lanes[offset];
    double odd = lanes[offset + 1];
    for (int lane = 2; lane < LANES; lane += 2) {
      even += lanes[offset + lane];
      odd += lanes[offset + lane + 1];
    }
    return even + odd;
  }

  @Override
  public void scale(int m, double multiple, double[] x, int xOffset) {
    if (m == 0) {
      return;
    }
    int last = m - LANES;
    if (last < 0) {
      super.scale(m, multiple, x, xOffset);
      return;
    }
    DoubleVector weight = broadcast(SPECIES, multiple);
    DoubleVector end = fromArray(SPECIES, x, xOffset + last).mul(weight);
    for (int i = 0; i < last; i += LANES) {
      fromArray(SPECIES, x, xOffset + i).mul(weight).intoArray(x, xOffset + i);
    }
    end.intoArray(x, xOffset + last);
  }

  @Override
  public void copy(int m, double[] from, int fromOffset, double[] to, int toOffset) {
    if (m == 0) {
      return;
    }
    int last = m - LANES;
    if (last < 0 || last > LANES) {
      super.copy(m, from, fromOffset, to, toOffset);
      return;
    }
    fromArray(SPECIES, from, fromOffset).intoArray(to, toOffset);
    fromArray(SPECIES, from, fromOffset + last).intoArray(to, toOffset + last);
  }

  /**
   * Moves whole vectors, the bottom rows first and the columns in order, so that what spills past
   * one column into the next is overwritten afterwards.
   */
  @Override
  public void pack(
      int m,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] scale,
      int scaleOffset,
      double[] packed,
      int packedOffset,
      int step) {
    if (m == 0) {
      return;
    }
    int bottom = (m - 1) & -LANES;
    if (aOffset + bottom + (k - 1) * lda > a.length - LANES) {
      super.pack(m, k, a, aOffset, lda, scale, scaleOffset, packed, packedOffset, step);
      return;
    }
    for (int i = bottom; i >= 0; i -= LANES) {
      for (int p = 0; p < k; p++) {
        fromArray(SPECIES, a, aOffset + i + p * lda)
            .mul(broadcast(SPECIES, scale[scaleOffset + p]))
            .intoArray(packed, packedOffset + i + p * step);
      }
    }
  }
}
