package dev.midpath.linalg.dense;

import static dev.midpath.linalg.dense.VectorFamily.LANES;
import static dev.midpath.linalg.dense.VectorFamily.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Two vectors by five columns: ten sums, which leave the JIT slack among sixteen registers. */
final class VectorTile2x5 extends Tile {
  private static final int ROWS = 2 * LANES;
  private static final int COLUMNS = 5;

  VectorTile2x5() {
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
    DoubleVector c04 = fromArray(SPECIES, from, fromOffset + 4 * fromStep);
    DoubleVector c14 = fromArray(SPECIES, from, fromOffset + 4 * fromStep + LANES);
    int bAt = bOffset;
    for (int aAt = aOffset, end = aOffset + k * ROWS; aAt < end; aAt += ROWS) {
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
      weight = broadcast(SPECIES, b[bAt + 4]);
      c04 = a0.fma(weight, c04);
      c14 = a1.fma(weight, c14);
      bAt += COLUMNS;
    }
    c00.intoArray(to, toOffset);
    c10.intoArray(to, toOffset + LANES);
    c01.intoArray(to, toOffset + toStep);
    c11.intoArray(to, toOffset + toStep + LANES);
    c02.intoArray(to, toOffset + 2 * toStep);
    c12.intoArray(to, toOffset + 2 * toStep + LANES);
    c03.intoArray(to, toOffset + 3 * toStep);
    c13.intoArray(to, toOffset + 3 * toStep + LANES);
    c04.intoArray(to, toOffset + 4 * toStep);
    c14.intoArray(to, toOffset + 4 * toStep + LANES);
  }
}
