package dev.midpath.linalg.dense;

import static dev.midpath.linalg.dense.VectorFamily.LANES;
import static dev.midpath.linalg.dense.VectorFamily.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Three vectors by four columns: the fewest loads for twelve sums, given 32 registers. */
final class VectorTile3x4 extends Tile {
  private static final int ROWS = 3 * LANES;
  private static final int COLUMNS = 4;

  VectorTile3x4() {
    super(ROWS, COLUMNS);
  }

  @Override
  void multiplyAdd(
      int k,
      double[] a,
      int aOffset,
      int aStep,
      double[] b,
      int bOffset,
      double[] from,
      int fromOffset,
      int fromStep,
      double[] to,
      int toOffset,
      int toStep) {
    if (k == 0) {
      return;
    }
    DoubleVector c00 = fromArray(SPECIES, from, fromOffset);
    DoubleVector c10 = fromArray(SPECIES, from, fromOffset + LANES);
    DoubleVector c20 = fromArray(SPECIES, from, fromOffset + 2 * LANES);
    DoubleVector c01 = fromArray(SPECIES, from, fromOffset + fromStep);
    DoubleVector c11 = fromArray(SPECIES, from, fromOffset + fromStep + LANES);
    DoubleVector c21 = fromArray(SPECIES, from, fromOffset + fromStep + 2 * LANES);
    DoubleVector c02 = fromArray(SPECIES, from, fromOffset + 2 * fromStep);
    DoubleVector c12 = fromArray(SPECIES, from, fromOffset + 2 * fromStep + LANES);
    DoubleVector c22 = fromArray(SPECIES, from, fromOffset + 2 * fromStep + 2 * LANES);
    DoubleVector c03 = fromArray(SPECIES, from, fromOffset + 3 * fromStep);
    DoubleVector c13 = fromArray(SPECIES, from, fromOffset + 3 * fromStep + LANES);
    DoubleVector c23 = fromArray(SPECIES, from, fromOffset + 3 * fromStep + 2 * LANES);
    int bAt = bOffset;
    for (int aAt = aOffset, end = aOffset + k * ROWS; aAt < end; aAt += ROWS) {
      DoubleVector a0 = fromArray(SPECIES, a, aAt);
      DoubleVector a1 = fromArray(SPECIES, a, aAt + LANES);
      DoubleVector a2 = fromArray(SPECIES, a, aAt + 2 * LANES);
      DoubleVector weight = broadcast(SPECIES, b[bAt]);
      c00 = a0.fma(weight, c00);
      c10 = a1.fma(weight, c10);
      c20 = a2.fma(weight, c20);
      weight = broadcast(SPECIES, b[bAt + 1]);
      c01 = a0.fma(weight, c01);
      c11 = a1.fma(weight, c11);
      c21 = a2.fma(weight, c21);
      weight = broadcast(SPECIES, b[bAt + 2]);
      c02 = a0.fma(weight, c02);
      c12 = a1.fma(weight, c12);
      c22 = a2.fma(weight, c22);
      weight = broadcast(SPECIES, b[bAt + 3]);
      c03 = a0.fma(weight, c03);
      c13 = a1.fma(weight, c13);
      c23 = a2.fma(weight, c23);
      bAt += COLUMNS;
    }
    c00.intoArray(to, toOffset);
    c10.intoArray(to, toOffset + LANES);
    c20.intoArray(to, toOffset + 2 * LANES);
    c01.intoArray(to, toOffset + toStep);
    c11.intoArray(to, toOffset + toStep + LANES);
    c21.intoArray(to, toOffset + toStep + 2 * LANES);
    c02.intoArray(to, toOffset + 2 * toStep);
    c12.intoArray(to, toOffset + 2 * toStep + LANES);
    c22.intoArray(to, toOffset + 2 * toStep + 2 * LANES);
    c03.intoArray(to, toOffset + 3 * toStep);
    c13.intoArray(to, toOffset + 3 * toStep + LANES);
    c23.intoArray(to, toOffset + 3 * toStep + 2 * LANES);
  }
}
