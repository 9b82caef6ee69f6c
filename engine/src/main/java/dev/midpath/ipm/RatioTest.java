package dev.midpath.ipm;

import dev.midpath.linalg.dense.ArrayKernels;
import java.util.Arrays;

/**
 * How far the slacks, or the duals, can follow a direction before one of them reaches zero.
 *
 * <p>A value v with change d falls at the rate −d / v, and the reach is one over the highest rate.
 * A pass that writes a direction measures each chunk while that is in the cache.
 */
final class RatioTest {
  /** The weights that {@link #bestWeight} compares, evenly spaced up to one. */
  private static final int WEIGHTS = 8;

  /** One over each value. */
  final double[] inverse;

  private final double[] value;
  private final Barriers barriers;
  private final ArrayKernels arrays;
  private final Partials rates;

  /** For each chunk, the highest rate at each weight. */
  private final double[][] blendRates;

  RatioTest(double[] value, Barriers barriers, Sweeps sweeps) {
    this.value = value;
    this.barriers = barriers;
    arrays = sweeps.arrays;
    inverse = new double[value.length];
    rates = new Partials(sweeps.columns);
    blendRates = new double[sweeps.columns.count][WEIGHTS];
  }

  /** Follows a move of the values. */
  void invert(int chunk) {
    arrays.invert(barriers.first[chunk], barriers.first[chunk + 1], value, inverse);
  }

  void measure(int chunk, double[] change) {
    int[] first = barriers.first;
    rates.set(chunk, -arrays.minProduct(first[chunk], first[chunk + 1], change, inverse));
  }

  /** The reach of the direction measured last, possibly infinite. */
  double reach() {
    return 1 / rates.max();
  }

  /** The barrier that ends that reach, or {@link Barriers#NONE}. */
  int blocker(double[] change) {
    double highest = rates.max();
    for (int chunk = 0; chunk < blendRates.length; chunk++) {
      if (rates.get(chunk) == highest) {
        for (int p = barriers.first[chunk]; p < barriers.first[chunk + 1]; p++) {
          if (-change[p] * inverse[p] == highest) {
            return p;
          }
        }
      }
    }
    return Barriers.NONE;
  }

  /** Measures the blends of two directions, in which the second has each of the weights. */
  void measureBlends(int chunk, double[] change, double[] other) {
    double[] highest = blendRates[chunk];
    Arrays.fill(highest, 1);
    // A blend's rate lies between the two, so few barriers can raise even the lowest maximum.
    double lowest = 1;
    for (int p = barriers.first[chunk], end = barriers.first[chunk + 1]; p < end; p++) {
      double rate = -change[p] * inverse[p];
      double otherRate = -other[p] * inverse[p];
      if (rate > lowest || otherRate > lowest) {
        lowest = raise(highest, rate, otherRate);
      }
    }
  }

  private static double raise(double[] highest, double rate, double otherRate) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int w = 0; w < WEIGHTS; w++) {
      double blended = rate + weight(w) * (otherRate - rate);
      highest[w] = blended > highest[w] ? blended : highest[w];
      lowest = highest[w] < lowest ? highest[w] : lowest;
    }
    return lowest;
  }

  /** The largest weight whose blend allows the longest step, or zero if that is below this step. */
  double bestWeight(double step) {
    double best = 0;
    double longest = step;
    for (int w = 0; w < WEIGHTS; w++) {
      if (blendStep(w) >= longest) {
        best = weight(w);
        longest = blendStep(w);
      }
    }
    return best;
  }

  /** The same for one weight that two tests must share, by the shorter of their steps. */
  double bestWeightWith(RatioTest other, double step) {
    double best = 0;
    double longest = step;
    for (int w = 0; w < WEIGHTS; w++) {
      double shorter = Math.min(blendStep(w), other.blendStep(w));
      if (shorter >= longest) {
        best = weight(w);
        longest = shorter;
      }
    }
    return best;
  }

  private double blendStep(int w) {
    double highest = 1;
    for (double[] ofChunk : blendRates) {
      highest = Math.max(highest, ofChunk[w]);
    }
    return 1 / highest;
  }

  private static double weight(int w) {
    return (w + 1.0) / WEIGHTS;
  }
}
