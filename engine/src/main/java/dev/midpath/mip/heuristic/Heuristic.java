package dev.midpath.mip.heuristic;

/** A search for a solution from an LP's values. It leaves the domain as it found it. */
public interface Heuristic {
  /** Stands in for one that is left out. */
  Heuristic NONE = (x, budget) -> false;

  /**
   * Says whether it found a better solution.
   *
   * @param x optimal for the LP under the domain's bounds; left unchanged
   * @param budget the work after which to give up
   */
  boolean run(double[] x, double budget);
}
