package dev.midpath.linalg.ldl;

import dev.midpath.linalg.parallel.TaskGraph;

/**
 * How long a factor's methods should take on any number of threads, from counted work.
 *
 * <p>The tasks are those that a factor runs, and they are dealt to the threads by the same rule.
 * The nanoseconds are rough, so ratios mean more than values. Each thread is taken to keep its full
 * speed, although a large solve is in the end bound by the bandwidth of memory.
 */
public final class Forecast {
  private final Structure structure;
  private final TaskGraph factorisation;
  private final int mostThreads;

  Forecast(Structure structure, double multiplyAddCost, int mostThreads) {
    this.mostThreads = mostThreads;
    this.structure = structure;
    factorisation = new FactorSchedule(structure, multiplyAddCost).graph;
  }

  /** The nanoseconds of one {@link Ldl#factor}. */
  public double factorNanos(int threads) {
    return factorisation.time(Math.min(threads, mostThreads));
  }

  /** The nanoseconds of one {@link Ldl#solve}. */
  public double solveNanos(int threads) {
    int used = Math.min(threads, mostThreads);
    return new SolveSchedule(structure, used).graph.time(used);
  }
}
