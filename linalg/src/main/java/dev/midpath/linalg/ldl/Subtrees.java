package dev.midpath.linalg.ldl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Cuts a postordered forest into independent runs of whole subtrees, and the top that joins them.
 * The cut depends on the work alone, never on the number of threads.
 */
final class Subtrees {
  /** Enough runs to balance any ordinary number of threads. */
  private static final int WANTED_RUNS = 64;

  /** A smaller run is not worth handing to another thread, in {@link Costs}' nanoseconds. */
  private static final double LEAST_WORK = 30_000;

  /** Run r is the nodes from {@code from[r]} up to {@code to[r]}. The heaviest come first. */
  final int[] from;

  final int[] to;

  /** The nodes in no run, ascending. */
  final int[] top;

  private record Range(int from, int to, double work) implements Comparable<Range> {
    @Override
    public int compareTo(Range other) {
      return Double.compare(other.work, work);
    }
  }

  /** A node whose parent is negative is a root. */
  Subtrees(int[] parent, double[] work) {
    double[] below = work.clone();
    double total = 0;
    for (int node = 0; node < work.length; node++) {
      total += work[node];
      if (parent[node] >= 0) {
        below[parent[node]] += below[node];
      }
    }
    double limit = Math.max(LEAST_WORK, total / WANTED_RUNS);
    List<Range> runs = new ArrayList<>();
    int[] heavy = new int[work.length];
    int heavyCount = 0;
    int first = 0;
    double gathered = 0;
    for (int node = 0; node < work.length; node++) {
      if (below[node] > limit) {
        heavy[heavyCount++] = node;
        first = node + 1;
      } else if (parent[node] < 0 || below[parent[node]] > limit) {
        gathered += below[node];
        if (gathered > limit / 2 || node + 1 == work.length || below[node + 1] > limit) {
          runs.add(new Range(first, node + 1, gathered));
          first = node + 1;
          gathered = 0;
        }
      }
    }
    Collections.sort(runs);
    from = new int[runs.size()];
    to = new int[runs.size()];
    for (int r = 0; r < from.length; r++) {
      from[r] = runs.get(r).from;
      to[r] = runs.get(r).to;
    }
    top = Arrays.copyOf(heavy, heavyCount);
  }
}
