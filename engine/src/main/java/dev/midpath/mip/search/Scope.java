package dev.midpath.mip.search;

/**
 * Whom a search works for, and for how long.
 *
 * @param isSubproblem whether it serves another search. It then tells no listener, solves no
 *     subproblems of its own, and spends less on its root.
 * @param workLimit the reading of its work meter at which to stop, as at a node limit
 */
public record Scope(boolean isSubproblem, double workLimit) {
  public static final Scope MAIN = new Scope(false, Double.POSITIVE_INFINITY);

  /** A node that is under way at the limit may go on to this many times the limit. */
  private static final double OVERRUN = 1.5;

  /** The reading at which even a node's LP is given up. */
  double lastWork() {
    return OVERRUN * workLimit;
  }

  public static Scope subproblem(double workLimit) {
    return new Scope(true, workLimit);
  }
}
