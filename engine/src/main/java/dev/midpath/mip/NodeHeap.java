package dev.midpath.mip;

import java.util.Arrays;

/** A binary heap of node numbers, least key first, from which any node can be removed. */
final class NodeHeap {
  private int[] nodes = new int[256];
  private double[] keys = new double[256];
  private int[] placeOf = new int[256];
  private int size;

  int size() {
    return size;
  }

  int first() {
    return nodes[0];
  }

  double firstKey() {
    return keys[0];
  }

  /** The nodes in no particular order, for {@code place} below {@link #size}. */
  int at(int place) {
    return nodes[place];
  }

  void add(int node, double key) {
    if (node >= placeOf.length) {
      int capacity = node + node / 2;
      nodes = Arrays.copyOf(nodes, capacity);
      keys = Arrays.copyOf(keys, capacity);
      placeOf = Arrays.copyOf(placeOf, capacity);
    }
    settle(size++, node, key);
  }

  void remove(int node) {
    int place = placeOf[node];
    size--;
    if (place < size) {
      settle(place, nodes[size], keys[size]);
    }
  }

  void clear() {
    size = 0;
  }

  /** Moves a hole up or down until the key fits in it. */
  private void settle(int start, int node, double key) {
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
    put(hole, node, key);
  }

  private int fill(int hole, int from) {
    put(hole, nodes[from], keys[from]);
    return from;
  }

  private void put(int place, int node, double key) {
    nodes[place] = node;
    keys[place] = key;
    placeOf[node] = place;
  }
}
