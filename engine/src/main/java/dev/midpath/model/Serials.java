package dev.midpath.model;

import java.util.Arrays;

/**
 * The permanent numbers of a model's rows or columns. A removal moves the later ones to lower
 * indices, but handles and old results go by serials, which are never used twice. Immutable:
 * additions number themselves, and a removal makes a new instance.
 */
public final class Serials {
  public static final int ABSENT = -1;

  static final Serials UNTOUCHED = new Serials(new long[0], 0);

  /** Those that outlived the last removal, ascending. */
  private final long[] survivors;

  /** The first one given out since. */
  private final long next;

  private Serials(long[] survivors, long next) {
    this.survivors = survivors;
    this.next = next;
  }

  public long serialAt(int index) {
    return index < survivors.length ? survivors[index] : next + index - survivors.length;
  }

  /** The index of a serial among the first {@code count}, or {@link #ABSENT}. */
  public int indexOf(long serial, int count) {
    long index =
        serial >= next ? serial - next + survivors.length : Arrays.binarySearch(survivors, serial);
    return index >= 0 && index < count ? (int) index : ABSENT;
  }

  /** Those at the given ascending indices, out of {@code count}. */
  Serials keeping(int[] indices, int count) {
    return new Serials(Arrays.stream(indices).mapToLong(this::serialAt).toArray(), serialAt(count));
  }
}
