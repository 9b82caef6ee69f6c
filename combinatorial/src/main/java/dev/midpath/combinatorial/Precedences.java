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

  /** The entries above a matrix's diagonal. */
  double[] flatten(double[][] matrix) {
    double[] values = new double[count()];
    for (int i = 0; i < items; i++) {
      System.arraycopy(matrix[i], i + 1, values, row(i) + i + 1, items - i - 1);
    }
    return values;
  }

  /** The values that stand for an order. */
  double[] of(int[] order) {
    double[] values = new double[count()];
    for (int place = 0; place < items; place++) {
      int i = order[place];
      for (int later = place + 1; later < items; later++) {
        if (i < order[later]) {
          values[row(i) + order[later]] = 1;
        }
      }
    }
    return values;
  }

  /**
   * The items by how far they precede the others in all. For the values of an order it is that
   * order.
   *
   * @param both what the values of a pair and of its reverse add up to
   */
  int[] ranking(double[] values, double both) {
    double[] score = new double[items];
    for (int i = 0; i < items; i++) {
      int row = row(i);
      for (int j = i + 1; j < items; j++) {
        score[i] += values[row + j];
        score[j] += both - values[row + j];
      }
    }
    return IntStream.range(0, items)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -score[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int count() {
    return Math.toIntExact((long) items * (items - 1) / 2);
  }
}
