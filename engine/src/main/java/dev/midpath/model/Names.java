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

  /** 2³² over the golden ratio: it spreads the near-consecutive hashes of names like x1, x2. */
  private static final int SPREAD = 0x9E3779B9;

  private byte[] text = new byte[0];
  private int[] start = new int[1];
  private int size;

  /** One more than the number of the name in each slot, or zero. Never over half full. */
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
    return slots[slotOf(bytes, from, to)] - 1;
  }

  public boolean matches(int number, byte[] bytes, int from, int to) {
    int at = start[number];
    if (start[number + 1] - at != to - from) {
      return false;
    }
    // Names are short, where a plain loop beats the set-up of Arrays.equals.
    for (int k = from; k < to; k++) {
      if (text[at++] != bytes[k]) {
        return false;
      }
    }
    return true;
  }

  /** Adds a name and returns its number, or {@link #ABSENT} if it is here already. */
  public int add(byte[] bytes, int from, int to) {
    int slot = slotOf(bytes, from, to);
    if (slots[slot] != 0) {
      return ABSENT;
    }
    append(bytes, from, to);
    slots[slot] = size;
    if (size > slots.length / 2) {
      rehash();
    }
    return size - 1;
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
  private int slotOf(byte[] bytes, int from, int to) {
    int slot = homeSlot(bytes, from, to);
    while (slots[slot] != 0 && !matches(slots[slot] - 1, bytes, from, to)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private int homeSlot(byte[] bytes, int from, int to) {
    int hash = 0;
    for (int k = from; k < to; k++) {
      hash = (hash + bytes[k]) * SPREAD;
    }
    return hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private void rehash() {
    slots = new int[2 * slots.length];
    for (int number = 0; number < size; number++) {
      int slot = homeSlot(text, start[number], start[number + 1]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }
}
