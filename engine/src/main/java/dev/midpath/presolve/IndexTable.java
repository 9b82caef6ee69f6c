package dev.midpath.presolve;

import java.util.Arrays;

/** A hash table from long keys to indices, with linear probing and no removal. */
final class IndexTable {
  private long[] keys;

  /** Each index plus one, so that zero marks a free slot. */
  private int[] slots;

  private int size;

  IndexTable(int expectedKeys) {
    int capacity = 4 * Integer.highestOneBit(Math.max(4, expectedKeys));
    keys = new long[capacity];
    slots = new int[capacity];
  }

  /** Spreads every bit of the key over the result (the finaliser of SplitMix64). */
  static long mix(long key) {
    long mixed = (key ^ (key >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** The index stored under the key, or −1. */
  int get(long key) {
    return slots[slotOf(key)] - 1;
  }

  void put(long key, int index) {
    int slot = slotOf(key);
    size += slots[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    slots[slot] = index + 1;
    if (2 * size > slots.length) {
      grow();
    }
  }

  void clear() {
    Arrays.fill(slots, 0);
    size = 0;
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) mix(key) & mask;
    while (slots[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldSlots = slots;
    keys = new long[2 * oldKeys.length];
    slots = new int[keys.length];
    size = 0;
    for (int old = 0; old < oldSlots.length; old++) {
      if (oldSlots[old] != 0) {
        put(oldKeys[old], oldSlots[old] - 1);
      }
    }
  }
}
