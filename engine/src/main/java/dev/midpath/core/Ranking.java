package dev.midpath.core;

/** Orders candidates for heuristic choices by single-precision keys, in reused buffers. */
public final class Ranking {
  /** Ciura's gaps for Shellsort, continued by factors of about 2.25. */
  private static final int[] GAPS = {
    460_444, 204_643, 90_952, 40_423, 17_966, 7985, 3549, 1577, 701, 301, 132, 57, 23, 10, 4, 1
  };

  private final WorkMeter meter;
  private long[] packed = new long[0];
  private int[] order = new int[0];

  public Ranking(WorkMeter meter) {
    this.meter = meter;
  }

  /**
   * The places below {@code count} by falling key, and by rising place among equals. The array may
   * be longer, and the next call overwrites it.
   */
  public int[] descending(double[] key, int count) {
    if (order.length < count) {
      packed = new long[Math.min(key.length, 2 * count)];
      order = new int[packed.length];
    }
    for (int k = 0; k < count; k++) {
      int bits = Float.floatToIntBits((float) (0 - key[k]));
      packed[k] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32 | k;
    }
    sort(packed, count, meter);
    for (int k = 0; k < count; k++) {
      order[k] = (int) packed[k];
    }
    return order;
  }

  /** Sorts in place, which {@code Arrays.sort} does not: it allocates to merge long runs. */
  public static void sort(long[] items, int count, WorkMeter meter) {
    for (int gap : GAPS) {
      for (int k = gap; k < count; k++) {
        long item = items[k];
        int place = k;
        for (; place >= gap && items[place - gap] > item; place -= gap) {
          items[place] = items[place - gap];
        }
        items[place] = item;
      }
    }
    meter.add((double) count * (Integer.SIZE - Integer.numberOfLeadingZeros(count)));
  }
}
