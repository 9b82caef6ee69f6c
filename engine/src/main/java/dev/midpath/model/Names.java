package dev.midpath.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Distinct names, numbered in order of arrival.
 *
 * <p>The names lie end to end as UTF-8 in one array, indexed by an open-addressing table with
 * linear probing. A reader can thus look a name up straight from its buffer, and a million names
 * are three arrays rather than millions of objects.
 */
public final class Names {
  public static final int ABSENT = -1;

  /** 2⁶⁴ over the golden ratio: it spreads the near-consecutive hashes of names like x1, x2. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private byte[] text = new byte[0];
  private int[] start = new int[1];
  private int size;

  /**
   * Zero, or one more than a name's number. The table is never over half full, so the number leaves
   * the high bits of a slot free. They hold those of the name's hash, and a search passes over
   * nearly all other names without reading their text.
   */
  private int[] slots = new int[16];

  public int size() {
    return size;
  }

  public String get(int number) {
    return new String(text, start[number], start[number + 1] - start[number], UTF_8);
  }

  public int find(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    return find(bytes, 0, bytes.length);
  }

  /** The number of the name in {@code bytes[from, to)}, or {@link #ABSENT}. */
  public int find(byte[] bytes, int from, int to) {
    return (slots[slotOf(hash(bytes, from, to), bytes, from, to)] & (slots.length - 1)) - 1;
  }

  public boolean matches(int number, byte[] bytes, int from, int to) {
    int at = start[number];
    if (start[number + 1] - at != to - from) {
      return false;
    }
    for (int k = from; k < to; k += Long.BYTES, at += Long.BYTES) {
      if (Octets.before(text, at, at + to - k) != Octets.before(bytes, k, to)) {
        return false;
      }
    }
    return true;
  }

  /** Adds a name and returns its number, or {@link #ABSENT} if it is here already. */
  public int add(byte[] bytes, int from, int to) {
    int hash = hash(bytes, from, to);
    int slot = slotOf(hash, bytes, from, to);
    if (slots[slot] != 0) {
      return ABSENT;
    }
    append(bytes, from, to);
    slots[slot] = (hash & -slots.length) | size;
    if (size > slots.length / 2) {
      rehash();
    }
    return size - 1;
  }

  Names copy() {
    Names copy = new Names();
    copy.text = text.clone();
    copy.start = start.clone();
    copy.slots = slots.clone();
    copy.size = size;
    return copy;
  }

  /** The names of the given numbers, numbered afresh. */
  Names keeping(int[] numbers) {
    Names kept = new Names();
    for (int number : numbers) {
      kept.add(text, start[number], start[number + 1]);
    }
    return kept;
  }

  private void append(byte[] bytes, int from, int to) {
    long end = (long) start[size] + to - from;
    if (end > text.length) {
      text = Arrays.copyOf(text, Capacity.toHold(end));
    }
    if (size + 1 == start.length) {
      start = Arrays.copyOf(start, Capacity.toHold(size + 2L));
    }
    System.arraycopy(bytes, from, text, start[size], to - from);
    start[++size] = (int) end;
  }

  /** The slot that holds this name, or the empty one where it belongs. */
  private int slotOf(int hash, byte[] bytes, int from, int to) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (int held = slots[slot]; held != 0; held = slots[slot]) {
      if (((held ^ hash) & ~mask) == 0 && matches((held & mask) - 1, bytes, from, to)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** A product mixes only upward, so its high half is folded down between the two. */
  private static int hash(byte[] bytes, int from, int to) {
    long hash = 0;
    for (int k = from; k < to; k += Long.BYTES) {
      hash = (hash + Octets.before(bytes, k, to)) * SPREAD;
      hash = (hash ^ (hash >>> Integer.SIZE)) * SPREAD;
    }
    return (int) (hash >>> Integer.SIZE);
  }

  private void rehash() {
    slots = new int[2 * slots.length];
    int mask = slots.length - 1;
    for (int number = 0; number < size; number++) {
      int hash = hash(text, start[number], start[number + 1]);
      int slot = hash & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = (hash & ~mask) | (number + 1);
    }
  }
}
