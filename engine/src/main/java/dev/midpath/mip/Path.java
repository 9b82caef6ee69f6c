package dev.midpath.mip;

import dev.midpath.mip.domain.Cause;
import dev.midpath.mip.domain.Domain;
import java.util.Arrays;

/**
 * Keeps a domain at the node being solved. Level k of the domain is the k-th branching on the path
 * to it, so moving to another node undoes and redoes only what lies below their common ancestor.
 */
final class Path {
  private final NodeStore nodes;
  private final Domain domain;
  private int[] nodeAt = new int[64];

  /** The node last entered. Holding on to it keeps the numbers in {@link #nodeAt} from reuse. */
  private int held = NodeStore.NONE;

  Path(NodeStore nodes, Domain domain) {
    this.nodes = nodes;
    this.domain = domain;
  }

  /** False if propagation fails on the way, and the domain is then left at the failure. */
  boolean enter(int node) {
    int depth = nodes.depth[node];
    if (depth >= nodeAt.length) {
      nodeAt = Arrays.copyOf(nodeAt, 2 * depth);
    }
    int common = depth;
    for (int above = node;
        common > 0 && (common > domain.level() || nodeAt[common] != above);
        above = nodes.parent(above)) {
      nodeAt[common--] = above;
    }
    nodes.retain(node);
    if (held != NodeStore.NONE) {
      nodes.release(held);
    }
    held = node;
    domain.backtrack(common);
    boolean feasible = domain.propagate();
    while (feasible && domain.level() < depth) {
      domain.descend();
      int next = nodeAt[domain.level()];
      domain.tighten(nodes.column[next], !nodes.up[next], nodes.newBound[next], Cause.DECISION);
      feasible = domain.propagate();
    }
    return feasible;
  }
}
