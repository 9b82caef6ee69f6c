package dev.midpath.cli.batch;

/**
 * How a batch divides the machine.
 *
 * @param workers how many models are solved at once
 * @param threads for each of them
 * @param jvms among which the workers and the heap limit are divided evenly
 */
record Shares(int workers, int threads, int jvms) {
  /**
   * Workers in one JVM share its compiled code, which takes seconds of a core to make, and lend
   * each other heap. But they also share its pauses and its crashes, so only a few do.
   */
  private static final int WORKERS_PER_JVM = 4;

  private static final long LEAST_HEAP_PER_WORKER = 32 << 20;

  /** A wanted number of 0 is chosen here. */
  static Shares of(int models, int wantedWorkers, int wantedThreads, int cores, long heap) {
    int fitting = (int) Math.max(1, Math.min(Integer.MAX_VALUE, heap / LEAST_HEAP_PER_WORKER));
    int automatic = Math.max(1, Math.min(cores / Math.max(1, wantedThreads), fitting));
    int workers = Math.min(models, wantedWorkers > 0 ? wantedWorkers : automatic);
    int threads = wantedThreads > 0 ? wantedThreads : Math.max(1, cores / workers);
    return new Shares(workers, threads, Math.min(fitting, 1 + (workers - 1) / WORKERS_PER_JVM));
  }
}
