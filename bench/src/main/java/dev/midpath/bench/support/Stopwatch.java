package dev.midpath.bench.support;

/** Wall time. */
public final class Stopwatch {
  private Stopwatch() {}

  public static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) * 1e-9;
  }

  /** The shortest run of a task that is repeated at least so often and for at least so long. */
  public static double best(int leastRepeats, double leastSeconds, Runnable task) {
    double best = Double.POSITIVE_INFINITY;
    long first = System.nanoTime();
    for (int k = 0; k < leastRepeats || secondsSince(first) < leastSeconds; k++) {
      long began = System.nanoTime();
      task.run();
      best = Math.min(best, secondsSince(began));
    }
    return best;
  }
}
