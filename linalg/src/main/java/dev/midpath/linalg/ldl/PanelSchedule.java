package dev.midpath.linalg.ldl;

import dev.midpath.linalg.parallel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The tasks into which the panels' work falls, and how far a factorisation has come with them.
 *
 * <p>First come runs of small subtrees. Each panel above them is cut into bands of rows, which are
 * updated independently; the first band holds the diagonal block, and the others wait for its
 * pivots. Those panels are listed by their distance from the leaves, so that neighbours in the list
 * seldom depend on each other. Every task needs only earlier ones, and none of this depends on the
 * number of threads, so neither does any rounding.
 */
final class PanelSchedule {
  /** Rows {@code rowFrom} up to {@code rowTo} of one panel, or all rows of several. */
  record Task(int firstPanel, int endPanel, int rowFrom, int rowTo) {}

  /** Each band packs the update's columns again, which this many rows make negligible. */
  private static final int LEAST_BAND_ROWS = 144;

  /** A lighter band is not worth handing to another thread, in {@link Costs}' nanoseconds. */
  private static final double LEAST_BAND_WORK = 100_000;

  /** Bands end on multiples of this, so that the kernels' register tiles come out whole. */
  private static final int ROW_MULTIPLE = 24;

  final Task[] tasks;

  private final int[] bands;
  private final AtomicIntegerArray bandsLeft;
  private final AtomicIntegerArray pivoted;

  PanelSchedule(Panel[] panels, int[] parent, double[] work) {
    bands = new int[panels.length];
    Arrays.fill(bands, 1);
    bandsLeft = new AtomicIntegerArray(panels.length);
    pivoted = new AtomicIntegerArray(panels.length);
    Subtrees subtrees = new Subtrees(parent, work);
    List<Task> list = new ArrayList<>();
    for (int run = 0; run < subtrees.from.length; run++) {
      list.add(new Task(subtrees.from[run], subtrees.to[run], 0, Integer.MAX_VALUE));
    }
    for (long ranked : byDistanceFromLeaves(subtrees.top, parent, work)) {
      int p = (int) ranked;
      bands[p] = addBands(list, p, panels[p], work[p]);
    }
    tasks = list.toArray(new Task[0]);
  }

  void reset() {
    for (int p = 0; p < bands.length; p++) {
      bandsLeft.setPlain(p, bands[p]);
      pivoted.setPlain(p, 0);
    }
  }

  void finishBand(int panel, boolean first) {
    if (first) {
      pivoted.setRelease(panel, 1);
    }
    bandsLeft.decrementAndGet(panel);
  }

  void awaitPivots(int panel, StopPoll poll) {
    for (int waited = 0; pivoted.get(panel) == 0 && !poll.stopped(); waited++) {
      Team.pause(waited);
    }
  }

  void awaitPanel(int panel, StopPoll poll) {
    for (int waited = 0; bandsLeft.get(panel) > 0 && !poll.stopped(); waited++) {
      Team.pause(waited);
    }
  }

  /** Each panel's number in the low half, under the work on the longest path below it. */
  private static long[] byDistanceFromLeaves(int[] top, int[] parent, double[] work) {
    int[] distance = new int[parent.length];
    long[] ranked = new long[top.length];
    for (int k = 0; k < top.length; k++) {
      int p = top[k];
      ranked[k] = (long) distance[p] << Integer.SIZE | p;
      if (parent[p] >= 0) {
        int through = distance[p] + 1 + (int) (work[p] / LEAST_BAND_WORK);
        distance[parent[p]] = Math.max(distance[parent[p]], through);
      }
    }
    Arrays.sort(ranked);
    return ranked;
  }

  private static int addBands(List<Task> list, int p, Panel panel, double work) {
    int leastRows = Math.max(LEAST_BAND_ROWS, 3 * panel.width / 2);
    int wanted = (int) Math.min((double) panel.height / leastRows, work / LEAST_BAND_WORK);
    int step = panel.height / Math.max(1, wanted);
    step += ROW_MULTIPLE - step % ROW_MULTIPLE;
    int count = 0;
    for (int row = 0; row < panel.height; row += step) {
      list.add(new Task(p, p + 1, row, Math.min(panel.height, row + step)));
      count++;
    }
    return count;
  }
}
