package dev.midpath.mip.separate;

import dev.midpath.mip.relax.CutKind;
import java.util.Arrays;

/**
 * Lifted cover inequalities from single rows, after Gu, Nemhauser and Savelsbergh.
 *
 * <p>A row is relaxed to a knapsack over literals. Not all the items of a <em>cover</em> fit
 * together. Those of them that are one at the vertex are held there while the other items with
 * positive values are lifted in; then they are released, and the items at zero come last.
 *
 * <p>A table holds the least weight at which the items so far reach each value of the left side, so
 * that each lifting problem is a look-up (Zemel).
 */
final class KnapsackCoverSeparator implements CutFamily, RowPath.Attempt {
  /** A left side that can reach more than this makes a weak cut and a slow table. */
  private static final int LARGEST_VALUE = 2000;

  private final Vertex vertex;
  private final CutCollector collector;
  private final RowSum sum;
  private final ShiftedRow row;
  private final int[] item;
  private final int[] lifted;
  private final boolean[] inCover;
  private final double[] key;
  private final double[] leastWeight = new double[LARGEST_VALUE + 1];
  private int items;
  private double capacity;
  private int reach;
  private int limit;

  KnapsackCoverSeparator(Vertex vertex, CutCollector collector, RowSum sum, ShiftedRow row) {
    this.vertex = vertex;
    this.collector = collector;
    this.sum = sum;
    this.row = row;
    item = new int[vertex.variables];
    lifted = new int[vertex.variables];
    inCover = new boolean[vertex.variables];
    key = new double[vertex.variables];
  }

  @Override
  public void separate() {
    for (int i = 0; i < vertex.modelRows && !collector.spent(); i++) {
      sum.clear();
      sum.addRow(i, 1);
      for (int sign = 1; sign >= -1; sign -= 2) {
        double side = vertex.bound(vertex.columns + i, sign > 0);
        if (Double.isFinite(side)) {
          cuts(sum, sign);
        }
      }
    }
  }

  @Override
  public boolean cuts(RowSum knapsack, double sign) {
    return row.load(knapsack, sign, true) && relaxToKnapsack() && offerCover();
  }

  private boolean offerCover() {
    for (int t = 0; t < items; t++) {
      key[t] = value(t) + 1e-3 * Math.min(1, weight(t) / capacity);
    }
    int[] order = vertex.ranking.descending(key, items);
    vertex.meter.add(10.0 * items);
    if (!findCover(order) || !lift(order)) {
      return false;
    }
    RowSum cut = collector.begin();
    cut.addConstant(-limit);
    for (int t = 0; t < items; t++) {
      row.addTerm(cut, item[t], lifted[t]);
    }
    return collector.offer(CutKind.KNAPSACK_COVER);
  }

  /** Gives every binary a positive weight, and puts all else where it takes least room. */
  private boolean relaxToKnapsack() {
    items = 0;
    double freed = 0;
    boolean equalWeights = true;
    for (int k = 0; k < row.count; k++) {
      if (row.integer[k] && row.range[k] == 1 && !row.isActivity(k)) {
        if (row.coefficient[k] < 0) {
          row.complement(k);
        }
        item[items++] = k;
        equalWeights &= row.coefficient[k] == weight(0);
      } else if (row.coefficient[k] < 0) {
        freed -= row.coefficient[k] * row.range[k];
      }
    }
    // What fits within tolerance must count as fitting.
    capacity = row.limit + freed + Vertex.WHOLE_WITHIN + 1e-9 * (row.limitSize + freed);
    return !equalWeights && capacity > 0 && Double.isFinite(capacity);
  }

  /** Takes items by falling value until they overflow, then puts back those not needed. */
  private boolean findCover(int[] order) {
    Arrays.fill(inCover, 0, items, false);
    double total = 0;
    int taken = 0;
    while (total <= capacity) {
      if (taken == items || value(order[taken]) <= Vertex.NEAR) {
        return false;
      }
      inCover[order[taken]] = true;
      total += weight(order[taken++]);
    }
    for (int k = taken - 1; k >= 0; k--) {
      if (total - weight(order[k]) > capacity) {
        inCover[order[k]] = false;
        total -= weight(order[k]);
      }
    }
    return true;
  }

  private boolean lift(int[] order) {
    reach = 0;
    limit = -1;
    double room = capacity;
    for (int k = 0; k < items; k++) {
      int t = order[k];
      if (isHeld(t)) {
        room -= weight(t);
      } else if (inCover[t]) {
        limit++;
        enter(t, 1, LARGEST_VALUE);
      }
    }
    if (limit < 0) {
      return false;
    }
    for (int k = 0; k < items; k++) {
      int t = order[k];
      if (!inCover[t] && value(t) > Vertex.NEAR) {
        enter(t, limit - bestWithin(room - weight(t)), LARGEST_VALUE);
      }
    }
    for (int k = 0; k < items; k++) {
      int t = order[k];
      if (isHeld(t) && reach < LARGEST_VALUE) {
        room += weight(t);
        int gain = Math.max(0, bestWithin(room) - limit);
        limit += gain;
        enter(t, gain, LARGEST_VALUE);
      }
    }
    if (reach == LARGEST_VALUE) {
      return false;
    }
    reach = Math.min(reach, limit);
    for (int k = 0; k < items; k++) {
      int t = order[k];
      if (!inCover[t] && value(t) <= Vertex.NEAR) {
        enter(t, limit - bestWithin(room - weight(t)), limit);
      }
    }
    return true;
  }

  /** The largest left side of the items so far that fits into some room. Zero if nothing does. */
  private int bestWithin(double room) {
    int low = 0;
    int high = reach;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (leastWeight[middle] <= room) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private void enter(int t, int coefficient, int mostReach) {
    lifted[t] = coefficient;
    if (coefficient <= 0) {
      return;
    }
    int newReach = Math.min(mostReach, reach + coefficient);
    for (int v = newReach; v > 0; v--) {
      double with = leastWeight[Math.max(0, v - coefficient)] + weight(t);
      leastWeight[v] = v > reach ? with : Math.min(leastWeight[v], with);
    }
    reach = newReach;
    vertex.meter.add(reach);
  }

  private boolean isHeld(int t) {
    return inCover[t] && value(t) >= 1 - Vertex.NEAR;
  }

  private double weight(int t) {
    return row.coefficient[item[t]];
  }

  private double value(int t) {
    return row.value[item[t]];
  }
}
