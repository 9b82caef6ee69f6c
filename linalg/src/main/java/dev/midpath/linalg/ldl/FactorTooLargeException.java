package dev.midpath.linalg.ldl;

/** Thrown, before the memory is asked for, when a factor cannot fit in an array or in the heap. */
public final class FactorTooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** The rest of the heap is the collector's working room, and holds the problem itself. */
  private static final double USABLE_SHARE = 0.8;

  private FactorTooLargeException(String message) {
    super(message);
  }

  /** Returns {@code entries} as an array length, if it can be one. */
  static int requireArrayLength(long entries) {
    if (entries > LONGEST_ARRAY) {
      throw new FactorTooLargeException(
          "The factor needs an array of " + entries + " entries; Java allows " + LONGEST_ARRAY);
    }
    return (int) entries;
  }

  /** Refuses a factor that would not fit in a heap with little else in it. */
  static void requireHeap(long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > USABLE_SHARE * heap) {
      throw new FactorTooLargeException(
          "The factor needs " + (bytes >> 20) + " MiB; the heap has " + (heap >> 20) + " MiB");
    }
  }
}
