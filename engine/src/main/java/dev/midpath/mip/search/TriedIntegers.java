package dev.midpath.mip.search;

/**
 * Remembers, by their hashes, the latest values of the integer columns that had their NLP solved.
 */
final class TriedIntegers {
  private static final int PLACES = 4096;

  private final long[] hashes = new long[PLACES];

  /**
   * Whether these values are new. Two that collide cost a solution at most, which the tree finds.
   */
  boolean add(double[] x, int[] integers) {
    long hash = 1;
    for (int j : integers) {
      hash = (hash + (long) x[j]) * 0x9E3779B97F4A7C15L + (hash >>> 29);
    }
    int place = (int) (hash >>> 40) & (PLACES - 1);
    boolean isNew = hashes[place] != hash;
    hashes[place] = hash;
    return isNew;
  }
}
