package dev.midpath.combinatorial;

import java.util.Arrays;

/**
 * Keeps the few cheapest of the items that it is offered. Of equals it keeps the earlier, and it
 * keeps none that costs infinity.
 */
final class Cheapest {
  private final int[] items;
  private final double[] costs;
  private int count;

  Cheapest(int capacity) {
    items = new int[capacity];
    costs = new double[capacity];
  }

  void offer(int item, double cost) {
    if (cost >= threshold()) {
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

  /** Only an item that costs less than this is kept. */
  double threshold() {
    return count == items.length ? costs[count - 1] : Double.POSITIVE_INFINITY;
  }

  /** Infinity if there is no item. */
  double least() {
    return count == 0 ? Double.POSITIVE_INFINITY : costs[0];
  }

  /** The cheapest first. */
  int[] items() {
    return Arrays.copyOf(items, count);
  }
}
