package dev.midpath.mip.search;

/** A search for a solution from an LP's values. It leaves the domain as it found it. */
public interface Heuristic {
  /**
   * Says whether it found a better solution.
   *
   * @param x the relaxation's last values; left unchanged
   * @param budget the work after which to give up
   */
  boolean run(double[] x, double budget);
}
