package dev.midpath.combinatorial;

import java.util.Arrays;

/** Keeps the few cheapest of the items that it is offered. Of equals it keeps the earlier. */
final class Cheapest {
  private final int[] items;
  private final double[] costs;
  private int count;

  Cheapest(int capacity) {
    items = new int[capacity];
    costs = new double[capacity];
  }

  void offer(int item, double cost) {
    if (count == items.length && cost >= costs[count - 1]) {
      return;
    }
    count = Math.min(count + 1, items.length);
    int place = count - 1;
    for (; place > 0 && cost < costs[place - 1]; place--) {
      items[place] = items[place - 1];
      costs[place] = costs[place - 1];
    }
    items[place] = item;
    costs[place] = cost;
  }

  /** The cheapest first. */
  int[] items() {
    return Arrays.copyOf(items, count);
  }
}
