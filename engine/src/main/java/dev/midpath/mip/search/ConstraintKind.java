package dev.midpath.mip.search;

/**
 * A kind of constraint that the relaxation does not hold. It checks points, and cuts off or
 * branches away those that break it. Each method's default is that of a kind with nothing to say.
 */
public interface ConstraintKind {
  /** Whether a point whose integer columns are whole meets it. */
  default boolean holdsAt(double[] x) {
    return true;
  }

  /** The last word on a solution of the problem as given, which has passed every other check. */
  default boolean admits(Solution solution) {
    return true;
  }

  /** Whether the interior point should pause for {@link #separate} before it has converged. */
  default boolean separatesEarly() {
    return false;
  }

  /** Adds rows that the relaxation's point violates, whether or not that has converged. */
  default Separator.Result separate(double[] x) {
    return Separator.Result.NOTHING;
  }

  /** Cuts off the relaxation's optimum after {@link #admits} has refused it. */
  default Separator.Result enforce() {
    return Separator.Result.NOTHING;
  }

  /**
   * Lists the columns whose values break it, for the branching rule to choose from.
   *
   * @param isEarly whether the relaxation stopped early, and alone can tell what is fractional
   */
  default void listCandidates(double[] x, boolean isEarly, Candidates candidates) {}

  /** Proposes a split for a node that stays open without a candidate; false if it has none. */
  default boolean proposeBranching(double[] x, Branching branching) {
    return false;
  }

  /** Proposes a split for a node whose LP is unbounded, if the ray may break this constraint. */
  default boolean proposeBranchingOnRay(Branching branching) {
    return false;
  }
}
