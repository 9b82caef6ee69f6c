package dev.midpath.combinatorial;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Bentley's k-d tree over fixed points, which finds a point's best partners under any ranking that
 * grows with the cost.
 *
 * <p>Each cell is halved by count along its widest axis, so the tree is balanced however the points
 * coincide, line up or cluster. A search begins in the point's own leaf and climbs, and enters a
 * cell only if that could hold a strictly better partner. So ties cost nothing, and points that
 * coincide choose different partners. In a space with no axes the root is the only leaf, and a
 * search tries every point.
 *
 * <p>The root is cell 1, the halves of cell c are 2c and 2c + 1, and all leaves are equally deep.
 */
final class KdTree {
  static final int ROOT = 1;

  private static final int LEAF_SIZE = 8;

  /** The work of bounding a cell. */
  private static final int CELL = 4;

  /** Ranks the partners of one point. Less is better, and infinity is no partner at all. */
  interface Ranking {
    double of(int partner);

    /** No point of the cell ranks below this, given that none costs less than so much. */
    double floor(int cell, double leastCost);
  }

  /** The cells from this one on are leaves, and there are as many of them. */
  final int firstLeaf;

  private final Space space;
  private final double[][] axes;
  private final Watch watch;

  /** The points, with those of each cell together. */
  private final int[] points;

  private final int[] placeOf;
  private final int[] leafOf;
  private final int[] from;
  private final int[] to;

  /** The cells' boxes, by axis and then by cell. */
  private final double[][] low;

  private final double[][] high;
  private final double[] gaps;
  private final SplittableRandom pivots = new SplittableRandom(1);

  /** The tree cannot be searched until {@link #build} has returned. */
  KdTree(int count, Space space, Watch watch) {
    this.space = space;
    this.watch = watch;
    axes = space.axes();
    int leaves = 1;
    while (axes.length > 0 && count > (long) LEAF_SIZE * leaves) {
      leaves *= 2;
    }
    firstLeaf = leaves;
    points = IntStream.range(0, count).toArray();
    placeOf = new int[count];
    leafOf = new int[count];
    from = new int[cells()];
    to = new int[cells()];
    low = new double[axes.length][cells()];
    high = new double[axes.length][cells()];
    gaps = new double[axes.length];
  }

  /** Goes level by level, so that a stop leaves the points in a coarser order throughout. */
  void build() {
    to[ROOT] = points.length;
    for (int cell = ROOT; cell < cells(); cell++) {
      int widest = measure(cell);
      if (cell < firstLeaf) {
        int middle = (from[cell] + to[cell]) >>> 1;
        select(axes[widest], from[cell], to[cell] - 1, middle);
        from[2 * cell] = from[cell];
        to[2 * cell] = middle;
        from[2 * cell + 1] = middle;
        to[2 * cell + 1] = to[cell];
      } else {
        for (int place = from[cell]; place < to[cell]; place++) {
          placeOf[points[place]] = place;
          leafOf[points[place]] = cell;
        }
      }
    }
  }

  /** The length of an array that has a place for each cell. */
  int cells() {
    return 2 * firstLeaf;
  }

  int size(int cell) {
    return to[cell] - from[cell];
  }

  int leafOf(int point) {
    return leafOf[point];
  }

  /** All points, with those that are near each other mostly close together. */
  IntStream inOrder() {
    return Arrays.stream(points);
  }

  void forEachPoint(int cell, IntConsumer action) {
    for (int place = from[cell]; place < to[cell]; place++) {
      action.accept(points[place]);
    }
  }

  /** Offers every other point that could be among the best. */
  void search(int point, Ranking ranking, Cheapest best) {
    int leaf = leafOf[point];
    scan(placeOf[point] + 1, to[leaf], ranking, best);
    scan(from[leaf], placeOf[point], ranking, best);
    for (int cell = leaf; cell > ROOT; cell /= 2) {
      enter(cell ^ 1, floor(cell ^ 1, point, ranking), point, ranking, best);
    }
  }

  private void enter(int cell, double floor, int point, Ranking ranking, Cheapest best) {
    if (floor >= best.threshold()) {
      return;
    }
    if (cell >= firstLeaf) {
      scan(from[cell], to[cell], ranking, best);
      return;
    }
    double left = floor(2 * cell, point, ranking);
    double right = floor(2 * cell + 1, point, ranking);
    int first = left <= right ? 2 * cell : 2 * cell + 1;
    enter(first, Math.min(left, right), point, ranking, best);
    enter(first ^ 1, Math.max(left, right), point, ranking, best);
  }

  private void scan(int first, int end, Ranking ranking, Cheapest best) {
    for (int place = first; place < end; place++) {
      watch.spend(1);
      best.offer(points[place], ranking.of(points[place]));
    }
  }

  private double floor(int cell, int point, Ranking ranking) {
    watch.spend(CELL);
    for (int axis = 0; axis < axes.length; axis++) {
      double at = axes[axis][point];
      gaps[axis] =
          at < low[axis][cell]
              ? low[axis][cell] - at
              : at > high[axis][cell] ? at - high[axis][cell] : 0;
    }
    return ranking.floor(cell, space.leastCost(gaps));
  }

  /** Finds a cell's box, and returns its widest axis. */
  private int measure(int cell) {
    watch.spend(size(cell));
    int widest = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int place = from[cell]; place < to[cell]; place++) {
        least = Math.min(least, axes[axis][points[place]]);
        most = Math.max(most, axes[axis][points[place]]);
      }
      low[axis][cell] = least;
      high[axis][cell] = most;
      widest = most - least > high[widest][cell] - low[widest][cell] ? axis : widest;
    }
    return widest;
  }

  /**
   * Hoare's selection, between two places that both count. Both scans halt at keys that equal the
   * pivot, which splits a run of ties evenly.
   */
  private void select(double[] key, int first, int last, int wanted) {
    while (first < last) {
      watch.spend(last - first);
      double pivot = key[points[pivots.nextInt(first, last + 1)]];
      int up = first;
      int down = last;
      while (up <= down) {
        while (key[points[up]] < pivot) {
          up++;
        }
        while (key[points[down]] > pivot) {
          down--;
        }
        if (up <= down) {
          int swapped = points[up];
          points[up++] = points[down];
          points[down--] = swapped;
        }
      }
      first = down < wanted ? up : first;
      last = wanted < up ? down : last;
    }
  }
}
