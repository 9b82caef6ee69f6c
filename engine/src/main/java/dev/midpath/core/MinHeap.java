package dev.midpath.core;

import java.util.Arrays;

/** A binary heap of distinct numbers, such as nodes or columns, from which any can be removed. */
public final class MinHeap {
  private int[] items;
  private double[] keys;
  private int[] placeOf;
  private int size;

  /** It grows only for an item from {@code capacity} on. */
  public MinHeap(int capacity) {
    items = new int[capacity];
    keys = new double[capacity];
    placeOf = new int[capacity];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Removes the item of least key. */
  public int take() {
    int first = first();
    remove(first);
    return first;
  }

  public int first() {
    return items[0];
  }

  /** Infinity if the heap is empty. */
  public double leastKey() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  /** The items in no particular order, for {@code place} below {@link #size}. */
  public int at(int place) {
    return items[place];
  }

  public void add(int item, double key) {
    if (item >= placeOf.length) {
      int capacity = item + item / 2 + 16;
      items = Arrays.copyOf(items, capacity);
      keys = Arrays.copyOf(keys, capacity);
      placeOf = Arrays.copyOf(placeOf, capacity);
    }
    settle(size++, item, key);
  }

  public void remove(int item) {
    int place = placeOf[item];
    size--;
    if (place < size) {
      settle(place, items[size], keys[size]);
    }
  }

  public void clear() {
    size = 0;
  }

  /** Moves a hole up or down until the key fits in it. */
  private void settle(int start, int item, double key) {
    int hole = start;
    while (hole > 0 && key < keys[(hole - 1) / 2]) {
      hole = fill(hole, (hole - 1) / 2);
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      int lesser = child + 1 < size && keys[child + 1] < keys[child] ? child + 1 : child;
      if (keys[lesser] >= key) {
        break;
      }
      hole = fill(hole, lesser);
    }
    put(hole, item, key);
  }

  private int fill(int hole, int from) {
    put(hole, items[from], keys[from]);
    return from;
  }

  private void put(int place, int item, double key) {
    items[place] = item;
    keys[place] = key;
    placeOf[item] = place;
  }
}
