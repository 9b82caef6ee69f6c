package dev.midpath.linalg.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Times rivals in turns, so that a change of clock speed or a busy neighbour meets them all. Each
 * is scored by its lower quartile: interference and cold code only ever add time, while the very
 * best run may owe much to a lucky cache.
 */
final class Race {
  /** However short the budget, a rival gets a second chance after its cold first run. */
  private static final int LEAST_ROUNDS = 2;

  /** One contestant. */
  interface Rival {
    /** Does the work once, and gives the seconds that it took, less any preparation. */
    double run();
  }

  private Race() {}

  /** The seconds that one run of each rival takes, measured for about {@code budget} seconds. */
  static double[] seconds(List<Rival> rivals, double budget) {
    List<List<Double>> times = new ArrayList<>();
    rivals.forEach(rival -> times.add(new ArrayList<>()));
    long began = System.nanoTime();
    for (int round = 0; round < LEAST_ROUNDS || since(began) < budget; round++) {
      for (int r = 0; r < rivals.size(); r++) {
        times.get(r).add(rivals.get(r).run());
      }
    }
    return times.stream().mapToDouble(Race::lowerQuartile).toArray();
  }

  static double since(long nanoTime) {
    return (System.nanoTime() - nanoTime) * 1e-9;
  }

  private static double lowerQuartile(List<Double> times) {
    Collections.sort(times);
    return times.get(times.size() / 4);
  }
}
