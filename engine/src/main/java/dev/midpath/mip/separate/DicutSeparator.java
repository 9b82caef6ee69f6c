package dev.midpath.mip.separate;

import dev.midpath.mip.relax.CutKind;
import java.util.Arrays;

/**
 * Mixed dicut inequalities for fixed-charge networks (Van Roy and Wolsey; Ortega and Wolsey).
 *
 * <p>If a set of nodes needs d, then Σ min(d, capacity)·y over some arcs that can supply it, plus
 * the flow on the others, is at least d. A {@link NodeSet} is grown from each row to find sets
 * where that fails. The cut itself is made from the true sum of the set's rows, so it is valid
 * whether or not the model is a network.
 */
final class DicutSeparator implements CutFamily, RowPath.Attempt {
  /** Nested sets give nearly parallel cuts, so a start is left after so many. */
  private static final int MOST_CUTS_PER_START = 2;

  /** A set that is supplied in full is rounded only up to this size. */
  private static final int MOST_ROWS_ROUNDED = 12;

  /** A smaller need, as a share of the sizes that it came from, may be rounding error. */
  private static final double LEAST_NEED = 1e-6;

  private static final double ROUNDING = 1e-12;

  private final Vertex vertex;
  private final CutCollector collector;
  private final NodeSet set;
  private final RowSum sum;
  private final FlowNode node;
  private final MirRounding rounding;

  /** Signatures of this round's sets. One that another displaces is merely offered twice. */
  private final long[] seen = new long[1024];

  /** Where the last round's work ran out. */
  private int next;

  DicutSeparator(
      Vertex vertex, CutCollector collector, RowSum sum, FlowNode node, MirRounding rounding) {
    this.rounding = rounding;
    this.vertex = vertex;
    this.collector = collector;
    this.sum = sum;
    this.node = node;
    set = new NodeSet(vertex);
  }

  @Override
  public void separate() {
    if (!set.load()) {
      return;
    }
    Arrays.fill(seen, 0);
    for (int k = 0; k < vertex.modelRows && !collector.spent(); k++) {
      boolean goOn = set.start(next);
      next = (next + 1) % vertex.modelRows;
      for (int cuts = 0; goOn && cuts < MOST_CUTS_PER_START; goOn = set.grow()) {
        cuts += cutSet() ? 1 : 0;
      }
    }
  }

  /** Says whether the set in hand gives a cut. */
  private boolean cutSet() {
    boolean isShort = set.isUndersupplied();
    boolean mayRound = (isShort || set.size() <= MOST_ROWS_ROUNDED) && set.hasFractionalCapacity();
    if (!(isShort || mayRound) || !isNew(set.signature())) {
      return isShort;
    }
    boolean isRounded = set.installCapacities(set.sum(sum)) && mayRound && rounding.cuts(sum, -1);
    if (isShort) {
      cuts(sum, -1);
    }
    return isShort || isRounded;
  }

  @Override
  public boolean cuts(RowSum balance, double sign) {
    return node.load(balance, sign) && offer();
  }

  private boolean isNew(long signature) {
    int place = (int) signature & (seen.length - 1);
    boolean isNew = seen[place] != signature;
    seen[place] = signature;
    return isNew;
  }

  /** The node's outward arcs are those that supply the set. */
  private boolean offer() {
    double need = -node.demand - ROUNDING * node.demandSize;
    if (need < LEAST_NEED * Math.max(1, node.demandSize)) {
      return false;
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
    return collector.offer(CutKind.DICUT);
  }
}
