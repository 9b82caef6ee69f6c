package dev.midpath.mip.separate;

import java.util.HashSet;
import java.util.Set;

/**
 * Mixed dicut inequalities for fixed-charge networks (Van Roy and Wolsey; Ortega and Wolsey).
 *
 * <p>If a set of nodes needs d, then Σ min(d, capacity)·y over some arcs that can supply it, plus
 * the flow on the others, is at least d. A {@link NodeSet} is grown from each row to find sets
 * where that fails. The cut itself is made from the true sum of the set's rows, so it is valid
 * whether or not the model is a network.
 */
final class DicutSeparator implements Separator {
  /** Nested sets give nearly parallel cuts, so a start is left after so many. */
  private static final int MOST_CUTS_PER_START = 2;

  /** A smaller need, as a share of the sizes that it came from, may be rounding error. */
  private static final double LEAST_NEED = 1e-6;

  private static final double ROUNDING = 1e-12;

  /** Where the last round's work ran out. */
  private int next;

  @Override
  public void separate(Vertex vertex, CutCollector collector) {
    NodeSet set = new NodeSet(vertex);
    if (!set.hasFractionalGate()) {
      return;
    }
    RowSum sum = new RowSum(vertex);
    FlowNode node = new FlowNode(vertex);
    Set<Long> seen = new HashSet<>();
    for (int k = 0; k < vertex.modelRows && !collector.spent(); k++) {
      boolean goOn = set.start(next);
      next = (next + 1) % vertex.modelRows;
      for (int cuts = 0; goOn && cuts < MOST_CUTS_PER_START; goOn = set.grow()) {
        if (set.isUndersupplied()) {
          cuts++;
          if (seen.add(set.signature()) && node.load(set.sum(sum), -1)) {
            offer(node, collector);
          }
        }
      }
    }
  }

  /** The node's outward arcs are those that supply the set. */
  private static void offer(FlowNode node, CutCollector collector) {
    double need = -node.demand - ROUNDING * node.demandSize;
    if (need < LEAST_NEED * Math.max(1, node.demandSize)) {
      return;
    }
    RowSum cut = collector.begin();
    cut.addConstant(need);
    node.subtractSpill(cut);
    for (int k = 0; k < node.arcs; k++) {
      if (node.inward[k]) {
        continue;
      }
      double most = Math.min(need, node.capacity[k]);
      if (most * node.opening(k) <= node.flow[k] + Vertex.NEAR) {
        cut.addLiteral(node.gate[k], -most);
      } else {
        node.addFlow(cut, k, -1);
      }
    }
    collector.offer(CutKind.DICUT);
  }
}
