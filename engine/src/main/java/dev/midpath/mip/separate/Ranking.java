package dev.midpath.mip.separate;

import java.util.Arrays;

/** Orders candidates for heuristic choices. Keys are compared in single precision. */
final class Ranking {
  private Ranking() {}

  /** The places below {@code count} by falling key, and by rising place among equals. */
  static int[] descending(double[] key, int count) {
    long[] packed = new long[count];
    for (int k = 0; k < count; k++) {
      int bits = Float.floatToIntBits((float) (0 - key[k]));
      packed[k] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32 | k;
    }
    Arrays.sort(packed);
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      order[k] = (int) packed[k];
    }
    return order;
  }
}
