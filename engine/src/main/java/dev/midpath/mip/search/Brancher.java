package dev.midpath.mip.search;

import org.jspecify.annotations.Nullable;

/** A branching rule. On the way to its choice it may find that the node needs no split. */
public interface Brancher {
  /** What became of the node. */
  enum Decision {
    SPLIT,
    /** It has tightened the domain, and the node is solved again. */
    TIGHTENED,
    /** It has {@link Node#force}d bounds, under which the node is opened again. */
    FORCED,
    /** It has raised the node's bound to the cutoff. */
    PRUNED
  }

  /** What a rule may do to the node in hand. */
  interface Node {
    void raiseBound(double bound);

    /** Keeps the node and all below it to one side of a split, given the other side's bound. */
    void force(int column, boolean up, double split, double otherSide);
  }

  /** There is one candidate at least. */
  Decision choose(Node node, Candidates candidates, double[] x, Branching branching);

  /** Whether a relaxation that stopped early is accurate enough to branch on. */
  default boolean isRipe(Candidates candidates, double[] x) {
    return true;
  }

  /** Orders the children of a split that a constraint has proposed. */
  default void order(Branching branching) {}

  /** How many doubles it hands down from a node to its children. */
  default int storedLength() {
    return 0;
  }

  default void save(double[] slab, int offset) {}

  /** Takes up what was saved for the next node. Without a slab, nothing is known of that node. */
  default void load(double @Nullable [] slab, int offset) {}
}
