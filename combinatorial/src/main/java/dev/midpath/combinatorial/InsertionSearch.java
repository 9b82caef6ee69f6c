package dev.midpath.combinatorial;

import java.util.SplittableRandom;

/**
 * Improves an order by moving one item at a time to its best place. At a local optimum it displaces
 * a few items at random and descends again, and keeps the result unless it is worse.
 */
final class InsertionSearch {
  private static final int KICKS = 40;
  private static final int MOVES_PER_KICK = 4;

  /** A gain must exceed this share of the largest weight, so that rounding cannot make a cycle. */
  private static final double LEAST_GAIN = 1e-11;

  private final double[][] advantage;
  private final double leastGain;
  private final Watch watch;
  private final SplittableRandom random = new SplittableRandom(1);

  InsertionSearch(double[][] advantage, double largest, Watch watch) {
    this.advantage = advantage;
    this.watch = watch;
    leastGain = LEAST_GAIN * largest;
  }

  /** Improves an order in place. At a stop it returns with the best that it has. */
  void improve(int[] order) {
    Watch.untilStopped(() -> descendAndKick(order));
  }

  private void descendAndKick(int[] order) {
    descend(order);
    for (int kick = 0; kick < KICKS && order.length > 1; kick++) {
      int[] trial = order.clone();
      double gain = 0;
      for (int k = 0; k < MOVES_PER_KICK; k++) {
        gain += move(trial, random.nextInt(trial.length), random.nextInt(trial.length));
      }
      if (gain + descend(trial) >= 0) {
        System.arraycopy(trial, 0, order, 0, order.length);
      }
    }
  }

  /** Returns what it gained. */
  private double descend(int[] order) {
    double total = 0;
    double gain;
    do {
      gain = 0;
      for (int from = 0; from < order.length; from++) {
        watch.spend(order.length);
        gain += move(order, from, bestPlace(order, from));
      }
      total += gain;
    } while (gain > 0);
    return total;
  }

  private int bestPlace(int[] order, int from) {
    double[] over = advantage[order[from]];
    int best = from;
    double most = leastGain;
    for (int step = -1; step <= 1; step += 2) {
      double gain = 0;
      for (int to = from + step; to >= 0 && to < order.length; to += step) {
        gain -= step * over[order[to]];
        if (gain > most) {
          most = gain;
          best = to;
        }
      }
    }
    return best;
  }

  /** Returns what the move gains. */
  private double move(int[] order, int from, int to) {
    int item = order[from];
    int step = Integer.signum(to - from);
    double gain = 0;
    for (int place = from; place != to; place += step) {
      order[place] = order[place + step];
      gain -= step * advantage[item][order[place]];
    }
    order[to] = item;
    return gain;
  }
}
