package dev.midpath.linalg.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Where, along some measure of a job, a second method takes over from a first.
 *
 * <p>Near the crossing the two are close and noise decides single races. So the threshold is the
 * one that loses least over all the samples, as a sum of logarithms of time ratios.
 */
final class Crossing {
  /** {@code speedUp} is the first method's time over the second's. */
  record Sample(double measure, double speedUp) {}

  private Crossing() {}

  /**
   * The measure from which to use the second method. It is interpolated between samples and never
   * lies outside their range, where nothing is known.
   */
  static double of(List<Sample> unsorted) {
    List<Sample> samples = new ArrayList<>(unsorted);
    samples.sort(Comparator.comparingDouble(Sample::measure));
    int first = firstForSecondMethod(samples);
    if (first == 0 || first == samples.size()) {
      return samples.get(Math.max(0, first - 1)).measure;
    }
    // The choice is optimal, so the second method loses at one neighbour and wins at the other.
    Sample below = samples.get(first - 1);
    Sample above = samples.get(first);
    double loss = -Math.log(below.speedUp);
    double share = loss / (loss + Math.log(above.speedUp));
    return below.measure + share * (above.measure - below.measure);
  }

  private static int firstForSecondMethod(List<Sample> samples) {
    int best = samples.size();
    double bestGain = 0;
    double gain = 0;
    for (int s = samples.size() - 1; s >= 0; s--) {
      gain += Math.log(samples.get(s).speedUp);
      if (gain > bestGain) {
        best = s;
        bestGain = gain;
      }
    }
    return best;
  }
}
