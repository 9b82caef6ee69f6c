package dev.midpath.mip.heuristic;

/** Columns to be taken in descending order of a key. A binary heap, so nothing allocates. */
final class MaxHeap {
  private final int[] items;
  private final double[] keys;
  private int size;

  MaxHeap(int capacity) {
    items = new int[capacity];
    keys = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int item, double key) {
    int hole = size++;
    for (; hole > 0 && keys[(hole - 1) / 2] < key; hole = (hole - 1) / 2) {
      put(hole, items[(hole - 1) / 2], keys[(hole - 1) / 2]);
    }
    put(hole, item, key);
  }

  int take() {
    int first = items[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int greater = child + 1 < size && keys[child + 1] > keys[child] ? child + 1 : child;
      if (keys[greater] <= keys[size]) {
        break;
      }
      put(hole, items[greater], keys[greater]);
      hole = greater;
    }
    put(hole, items[size], keys[size]);
    return first;
  }

  private void put(int place, int item, double key) {
    items[place] = item;
    keys[place] = key;
  }
}
