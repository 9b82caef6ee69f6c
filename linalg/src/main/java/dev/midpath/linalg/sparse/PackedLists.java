package dev.midpath.linalg.sparse;

import java.util.Arrays;

/**
 * Many growing lists of (index, value) entries in two shared arrays.
 *
 * <p>List k is the entries {@code start[k]} up to {@code end[k]}, in no order. A list that outgrows
 * its room moves to the back, and the arrays are replaced when they fill: do not hold them across
 * {@link #append} or {@link #open}. They never shrink, so a steady state allocates nothing.
 */
public final class PackedLists {
  public final int[] start;
  public final int[] end;
  public int[] index = new int[64];
  public double[] value = new double[64];
  private final int[] limit;
  private int used;

  public PackedLists(int lists) {
    start = new int[lists];
    end = new int[lists];
    limit = new int[lists];
  }

  /** Gives up all room. Each list must be opened before its next use. */
  public void reset() {
    used = 0;
  }

  /** Makes a list empty, with new room for this many entries. */
  public void open(int list, int room) {
    if (used + room > index.length) {
      int capacity = Math.addExact(used + room, (used + room) / 2);
      index = Arrays.copyOf(index, capacity);
      value = Arrays.copyOf(value, capacity);
    }
    start[list] = used;
    end[list] = used;
    used += room;
    limit[list] = used;
  }

  /** Replaces the first {@code lists} lists and gives up the others. Entry k joins list[k]. */
  public void load(int lists, int[] list, int[] entryIndex, double[] entryValue, int count) {
    reset();
    if (lists == 0) {
      return;
    }
    open(0, count);
    Arrays.fill(limit, 0, lists, 0);
    for (int k = 0; k < count; k++) {
      limit[list[k]]++;
    }
    for (int l = 0, total = 0; l < lists; l++) {
      start[l] = total;
      end[l] = total;
      total += limit[l];
      limit[l] = total;
    }
    for (int k = 0; k < count; k++) {
      int place = end[list[k]]++;
      index[place] = entryIndex[k];
      value[place] = entryValue[k];
    }
  }

  public int size(int list) {
    return end[list] - start[list];
  }

  public void append(int list, int entryIndex, double entryValue) {
    if (end[list] == limit[list]) {
      relocate(list);
    }
    int place = end[list]++;
    index[place] = entryIndex;
    value[place] = entryValue;
  }

  /** The place of an index that the list is known to hold. */
  public int find(int list, int entryIndex) {
    int place = start[list];
    while (index[place] != entryIndex) {
      place++;
    }
    return place;
  }

  /** Removes the entry at a place by moving the list's last entry there. */
  public void removeAt(int list, int place) {
    int last = --end[list];
    index[place] = index[last];
    value[place] = value[last];
  }

  private void relocate(int list) {
    int from = start[list];
    int size = size(list);
    open(list, 2 * size + 4);
    System.arraycopy(index, from, index, start[list], size);
    System.arraycopy(value, from, value, start[list], size);
    end[list] += size;
  }

  /** Becomes a copy of the first {@code lists} lists of another. */
  public void copyFrom(PackedLists other, int lists) {
    if (index.length < other.used) {
      index = new int[other.index.length];
      value = new double[other.index.length];
    }
    used = other.used;
    System.arraycopy(other.start, 0, start, 0, lists);
    System.arraycopy(other.end, 0, end, 0, lists);
    System.arraycopy(other.limit, 0, limit, 0, lists);
    System.arraycopy(other.index, 0, index, 0, used);
    System.arraycopy(other.value, 0, value, 0, used);
  }

  /** Gives up the room of a list and of all that were opened after it. */
  public void releaseFrom(int list) {
    used = start[list];
  }
}
