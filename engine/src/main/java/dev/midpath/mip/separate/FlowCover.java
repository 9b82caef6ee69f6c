package dev.midpath.mip.separate;

import dev.midpath.core.Ranking;
import dev.midpath.mip.relax.CutKind;
import java.util.Arrays;

/**
 * The lifted simple generalised flow cover inequality of Gu, Nemhauser and Savelsbergh.
 *
 * <p>A cover is a set of arcs whose inward capacity exceeds its outward capacity plus the demand by
 * λ > 0. Closing an inward arc of the cover then costs at least its capacity less λ in flow. The
 * outward arcs of the cover and the inward arcs outside it are lifted all at once, by a
 * superadditive function that climbs by λ at each partial sum of the <em>large</em> capacities:
 * those above λ among the other arcs.
 */
final class FlowCover implements RowPath.Attempt {
  /** A smaller excess, as a share of the sizes that it came from, may be rounding error. */
  private static final double LEAST_EXCESS = 1e-6;

  private final Vertex vertex;
  private final CutCollector collector;
  private final FlowNode node;
  private final boolean[] inCover;
  private final double[] key;

  /** The large capacities ascending, as bits, and the sums of the largest so many of them. */
  private final long[] large;

  private final double[] largeSum;
  private final double[] onFlow;
  private final double[] onGate;
  private int largeCount;
  private double excess;
  private double margin;
  private double leastLargeInCover;
  private double smallTotal;

  FlowCover(Vertex vertex, CutCollector collector, FlowNode node) {
    this.vertex = vertex;
    this.collector = collector;
    this.node = node;
    inCover = new boolean[vertex.variables];
    key = new double[vertex.variables];
    large = new long[vertex.variables];
    largeSum = new double[vertex.variables + 1];
    onFlow = new double[vertex.variables];
    onGate = new double[vertex.variables];
  }

  @Override
  public boolean cuts(RowSum sum, double sign) {
    if (!node.load(sum, sign)) {
      return false;
    }
    vertex.meter.add(10.0 * node.arcs);
    if (!findCover() || !prepareLifting()) {
      return false;
    }
    double limit = node.demand;
    double activity = -node.spill();
    for (int k = 0; k < node.arcs; k++) {
      limit += setCoefficients(k);
      activity += onFlow[k] * node.flow[k] + onGate[k] * node.opening(k);
    }
    if (activity <= limit + Vertex.NEAR) {
      return false;
    }
    RowSum cut = collector.begin();
    cut.addConstant(-limit);
    node.subtractSpill(cut);
    for (int k = 0; k < node.arcs; k++) {
      node.addFlow(cut, k, onFlow[k]);
      cut.addLiteral(node.gate[k], onGate[k]);
    }
    return collector.offer(CutKind.FLOW_COVER);
  }

  /**
   * Open arcs are in the cover and closed ones are not. The fractional ones start where they make
   * the excess largest, and change sides, the most rewarding first, while some excess is left.
   */
  private boolean findCover() {
    excess = -node.demand;
    double size = node.demandSize;
    for (int k = 0; k < node.arcs; k++) {
      double opening = node.opening(k);
      boolean fractional = opening > Vertex.NEAR && opening < 1 - Vertex.NEAR;
      inCover[k] = fractional ? node.inward[k] : opening > 0.5;
      key[k] = fractional ? (node.inward[k] ? 1 - opening : opening) / node.capacity[k] : 0;
      if (inCover[k]) {
        excess += node.inward[k] ? node.capacity[k] : -node.capacity[k];
        size += node.capacity[k];
      }
    }
    margin = LEAST_EXCESS * Math.max(1, size);
    if (excess <= margin) {
      return false;
    }
    int[] order = vertex.ranking.descending(key, node.arcs);
    for (int place = 0; place < node.arcs; place++) {
      int k = order[place];
      if (key[k] > 0 && excess - node.capacity[k] > margin) {
        inCover[k] = !inCover[k];
        excess -= node.capacity[k];
      }
    }
    return true;
  }

  private boolean prepareLifting() {
    largeCount = 0;
    // The spill acts as a small outward arc without limit.
    smallTotal = node.spills() ? excess : 0;
    leastLargeInCover = Double.POSITIVE_INFINITY;
    for (int k = 0; k < node.arcs; k++) {
      double capacity = node.capacity[k];
      if (inCover[k] != node.inward[k]) {
        continue;
      }
      if (capacity > excess) {
        large[largeCount++] = Double.doubleToRawLongBits(capacity);
        leastLargeInCover = inCover[k] ? Math.min(leastLargeInCover, capacity) : leastLargeInCover;
      } else {
        smallTotal += capacity;
      }
    }
    Ranking.sort(large, largeCount, vertex.meter);
    for (int i = 0; i < largeCount; i++) {
      largeSum[i + 1] = largeSum[i] + Double.longBitsToDouble(large[largeCount - 1 - i]);
    }
    return Double.isFinite(leastLargeInCover);
  }

  /** Sets an arc's two coefficients, and returns what it adds to the limit. */
  private double setCoefficients(int k) {
    double capacity = node.capacity[k];
    onFlow[k] = 0;
    onGate[k] = 0;
    if (node.inward[k] && inCover[k]) {
      onFlow[k] = 1;
      onGate[k] = -Math.max(0, capacity - excess);
      return onGate[k];
    }
    if (inCover[k]) {
      onGate[k] = -lifting(capacity);
      return capacity + onGate[k];
    }
    if (node.inward[k]) {
      int steps = steps(capacity);
      if (capacity < largeSum[steps]) {
        onFlow[k] = 1;
        onGate[k] = steps * excess - largeSum[steps];
      }
    } else if (capacity > excess) {
      onGate[k] = -excess;
    } else {
      onFlow[k] = -1;
    }
    return 0;
  }

  /** How many of the function's climbs have begun by z. */
  private int steps(double z) {
    int found = Arrays.binarySearch(largeSum, 1, largeCount + 1, z + excess);
    return (found >= 0 ? found : -found - 1) - 1;
  }

  private double lifting(double z) {
    int steps = steps(z);
    double level = steps * excess;
    double climbing = level + z - largeSum[steps];
    if (steps == largeCount) {
      return climbing;
    }
    double next = Double.longBitsToDouble(large[largeCount - 1 - steps]);
    if (next >= leastLargeInCover) {
      return Math.min(level, climbing);
    }
    double small = Math.min(excess, smallTotal);
    double climb = small + Math.max(0, next - leastLargeInCover + excess - small);
    // The function jumps where a climb ends early, so a tie must stay below the jump.
    return z + excess > largeSum[steps] + climb + margin ? level : Math.min(level, climbing);
  }
}
