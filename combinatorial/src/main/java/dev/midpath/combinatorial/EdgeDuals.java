package dev.midpath.combinatorial;

import dev.midpath.Prices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the duals of one pricing make an edge worth, and the most that an edge into a cell can be.
 *
 * <p>An edge is worth the duals of its two points, of each inner row whose set holds both, and of
 * each other row whose set holds just one. That is a potential for each end, plus a correction for
 * the sets that hold both. The duals' signs make every correction negative. So a cell's greatest
 * potential, corrected for the sets that hold the whole cell, bounds all its points. Without that
 * correction the large dual of a far cluster would open every cell within it.
 */
final class EdgeDuals {
  /** The sum of each row's dual times its limit. */
  final double objective;

  private final Watch watch;
  private final double[] potential;
  private final double[] correction;

  /** By point: the sets with a dual that hold it, ascending. */
  private final int[][] holding;

  private final double[] cellPotential;
  private final int[][] holdingCell;

  /** By set: its correction if it holds the point in focus, and else zero. */
  private final double[] shared;

  private int focus;

  EdgeDuals(EdgeModel graph, List<OddSets.OddSet> sets, Prices prices, KdTree tree, Watch watch) {
    this.watch = watch;
    potential = graph.degrees.stream().mapToDouble(prices::dual).toArray();
    correction = new double[sets.size()];
    shared = new double[sets.size()];
    double sum = Arrays.stream(potential).sum();
    for (int s = 0; s < sets.size(); s++) {
      OddSets.OddSet set = sets.get(s);
      double dual = prices.separatedDual(s);
      sum += dual * set.limit();
      correction[s] = set.inner() ? dual : -2 * dual;
      watch.spend(set.members().length);
      for (int u : set.members()) {
        potential[u] += set.inner() ? 0 : dual;
      }
    }
    objective = sum;
    holding = OddSets.byPoint(graph.points, sets, s -> correction[s] != 0, watch);
    cellPotential = new double[tree.cells()];
    holdingCell = new int[tree.cells()][];
    Arrays.fill(cellPotential, Double.NEGATIVE_INFINITY);
    // No search asks about the root.
    for (int next = tree.cells() - 1; next > KdTree.ROOT; next--) {
      int cell = next;
      if (cell >= tree.firstLeaf) {
        tree.forEachPoint(cell, u -> include(cell, potential[u], holding[u]));
      }
      include(cell / 2, cellPotential[cell], holdingCell[cell]);
    }
  }

  /** Makes this the point at which the edges begin. */
  void focusOn(int point) {
    for (int s : holding[focus]) {
      shared[s] = 0;
    }
    focus = point;
    for (int s : holding[focus]) {
      shared[s] = correction[s];
    }
  }

  double worth(int other) {
    return corrected(potential[other], holding[other]);
  }

  /**
   * It sums some of the terms of {@link #worth} in the same order, so rounding keeps it a bound.
   */
  double mostWorth(int cell) {
    return corrected(cellPotential[cell], holdingCell[cell]);
  }

  private double corrected(double farPotential, int[] farSets) {
    double worth = potential[focus] + farPotential;
    if (holding[focus].length > 0) {
      watch.spend(farSets.length);
      for (int s : farSets) {
        worth += shared[s];
      }
    }
    return worth;
  }

  private void include(int cell, double partPotential, int[] partSets) {
    watch.spend(1L + partSets.length);
    cellPotential[cell] = Math.max(cellPotential[cell], partPotential);
    int[] soFar = holdingCell[cell];
    if (soFar == null || partSets.length == 0) {
      holdingCell[cell] = partSets;
    } else if (soFar.length > 0) {
      holdingCell[cell] =
          IntStream.of(soFar).filter(s -> Arrays.binarySearch(partSets, s) >= 0).toArray();
    }
  }
}
