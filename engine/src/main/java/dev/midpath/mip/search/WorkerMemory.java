package dev.midpath.mip.search;

import dev.midpath.core.Problem;
import dev.midpath.propagate.Domain;

/** How many threads of a search the heap can hold, each with an LP and a domain of its own. */
final class WorkerMemory {
  /**
   * All threads but the first may take this share of the heap. Nodes and warm starts have two
   * fifths, and the rest is for the model, the root and the subproblems.
   */
  private static final double HEAP_SHARE = 0.3;

  /** Fitted to the measured size of a {@link Worker} on public models, with a fifth to spare. */
  private static final double BASE_BYTES = 8e5;

  private static final double BYTES_PER_ENTRY = 80;
  private static final double BYTES_PER_COLUMN = 450;
  private static final double BYTES_PER_ROW = 900;

  private WorkerMemory() {}

  /** It goes by the heap's limit and not by its use, so that the search repeats. */
  static int fitting(Problem problem, int wanted, long heapBytes) {
    double bytes =
        BASE_BYTES
            + Domain.nogoodBytes(problem)
            + BYTES_PER_ENTRY * problem.matrix.nonzeros()
            + BYTES_PER_COLUMN * problem.columns()
            + BYTES_PER_ROW * problem.rows();
    return (int) Math.min(wanted, 1 + HEAP_SHARE * heapBytes / bytes);
  }
}
