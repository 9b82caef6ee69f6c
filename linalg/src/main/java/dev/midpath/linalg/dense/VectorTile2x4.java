package dev.midpath.linalg.dense;

import static dev.midpath.linalg.dense.VectorFamily.LANES;
import static dev.midpath.linalg.dense.VectorFamily.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Two vectors by four columns, for an A of any leading dimension: small, so edges waste little. */
final class VectorTile2x4 extends Tile {
  private static final int ROWS = 2 * LANES;
  private static final int COLUMNS = 4;

  VectorTile2x4() {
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
    DoubleVector c01 = fromArray(SPECIES, from, fromOffset + fromStep);
    DoubleVector c11 = fromArray(SPECIES, from, fromOffset + fromStep + LANES);
    DoubleVector c02 = fromArray(SPECIES, from, fromOffset + 2 * fromStep);
    DoubleVector c12 = fromArray(SPECIES, from, fromOffset + 2 * fromStep + LANES);
    DoubleVector c03 = fromArray(SPECIES, from, fromOffset + 3 * fromStep);
    DoubleVector c13 = fromArray(SPECIES, from, fromOffset + 3 * fromStep + LANES);
    int aAt = aOffset;
    for (int bAt = bOffset, end = bOffset + k * COLUMNS; bAt < end; bAt += COLUMNS) {
      DoubleVector a0 = fromArray(SPECIES, a, aAt);
      DoubleVector a1 = fromArray(SPECIES, a, aAt + LANES);
      DoubleVector weight = broadcast(SPECIES, b[bAt]);
      c00 = a0.fma(weight, c00);
      c10 = a1.fma(weight, c10);
      weight = broadcast(SPECIES, b[bAt + 1]);
      c01 = a0.fma(weight, c01);
      c11 = a1.fma(weight, c11);
      weight = broadcast(SPECIES, b[bAt + 2]);
      c02 = a0.fma(weight, c02);
      c12 = a1.fma(weight, c12);
      weight = broadcast(SPECIES, b[bAt + 3]);
      c03 = a0.fma(weight, c03);
      c13 = a1.fma(weight, c13);
      aAt += aStep;
    }
    c00.intoArray(to, toOffset);
    c10.intoArray(to, toOffset + LANES);
    c01.intoArray(to, toOffset + toStep);
    c11.intoArray(to, toOffset + toStep + LANES);
    c02.intoArray(to, toOffset + 2 * toStep);
    c12.intoArray(to, toOffset + 2 * toStep + LANES);
    c03.intoArray(to, toOffset + 3 * toStep);
    c13.intoArray(to, toOffset + 3 * toStep + LANES);
  }
}
