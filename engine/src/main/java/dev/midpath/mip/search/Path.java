package dev.midpath.mip.search;

import dev.midpath.mip.symmetry.OrbitalBranching;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a domain at the node being solved. Level k of the domain is the k-th branching on the path
 * to it, so moving to another node undoes and redoes only what lies below their common ancestor.
 */
final class Path {
  /** Null until symmetries have been found. */
  @Nullable OrbitalBranching orbits;

  private final NodeTree nodes;
  private int[] nodeAt = new int[64];

  /** The node last entered. Holding on to it keeps the numbers in {@link #nodeAt} from reuse. */
  private int held = NodeTree.NONE;

  Path(NodeTree nodes) {
    this.nodes = nodes;
  }

  /** False if propagation fails on the way, and the domain is then left at the failure. */
  boolean enter(int node, Domain domain) {
    int depth = nodes.level[node];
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
    if (held != NodeTree.NONE) {
      nodes.release(held);
    }
    held = node;
    domain.backtrack(common);
    boolean feasible = domain.propagate();
    while (feasible && domain.level() < depth) {
      domain.descend();
      int next = nodeAt[domain.level()];
      domain.tighten(nodes.column[next], !nodes.up[next], nodes.newBound[next], Cause.DECISION);
      extendToOrbit(next, domain);
      feasible = domain.propagate();
    }
    return feasible;
  }

  private void extendToOrbit(int node, Domain domain) {
    if (orbits == null || nodes.up[node] || !orbits.symmetries.moves(nodes.column[node])) {
      return;
    }
    for (int level = 1; level < nodes.level[node]; level++) {
      int above = nodeAt[level];
      if (nodes.up[above]) {
        orbits.raise(nodes.column[above], nodes.newBound[above]);
      }
    }
    orbits.lower(nodes.column[node], nodes.newBound[node], domain);
  }
}
