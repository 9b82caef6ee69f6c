package dev.midpath.mip.search;

/** Adds rows to the relaxation that its point violates. Every row holds in the whole tree. */
public interface Separator {
  /** What a call did. */
  enum Result {
    NOTHING,
    /** The relaxation has changed, and must be solved again. */
    CHANGED,
    /** It found a row that no point meets. */
    INFEASIBLE
  }

  /** At a fractional optimum that every constraint accepts. */
  Result separate(double[] x);

  /** A last look at the relaxation's rows, once the heuristics have had their turn at the node. */
  default Result beforeBranching() {
    return Result.NOTHING;
  }

  /**
   * Returns to the root of a tree that has proved hard. The domain stands there.
   *
   * @param gap between the root's bound and the best that the optimum can be hoped to be
   * @return whether the relaxation is now so much stronger that the tree should begin again
   */
  default boolean revisitRoot(double gap) {
    return false;
  }

  /** Hears that the solve after its last change ran into the work limit that it had set. */
  default void overran() {}
}
