package dev.midpath.combinatorial;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Numbers the pairs i < j of some items, row by row. A pair's value is 1 if i comes before j. */
final class Precedences {
  final int items;

  Precedences(int items) {
    this.items = items;
  }

  /** The pair of i and a later j has this number plus j. */
  int row(int i) {
    return Math.toIntExact((long) i * (2L * items - i - 3) / 2 - 1);
  }

  /** The values that stand for an order. */
  double[] of(int[] order) {
    int[] place = places(order);
    double[] values = new double[count()];
    for (int i = 0; i < items; i++) {
      int row = row(i);
      for (int j = i + 1; j < items; j++) {
        values[row + j] = place[i] < place[j] ? 1 : 0;
      }
    }
    return values;
  }

  /**
   * The items by how far they precede the others in all. For the values of an order it is that
   * order.
   */
  int[] ranking(double[] values) {
    double[] score = new double[items];
    for (int i = 0; i < items; i++) {
      int row = row(i);
      for (int j = i + 1; j < items; j++) {
        score[i] += values[row + j];
        score[j] += 1 - values[row + j];
      }
    }
    return byFalling(score);
  }

  int count() {
    return Math.toIntExact((long) items * (items - 1) / 2);
  }

  static int[] byFalling(double[] score) {
    return IntStream.range(0, score.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -score[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Where each item stands in an order. */
  static int[] places(int[] order) {
    int[] place = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      place[order[k]] = k;
    }
    return place;
  }
}
