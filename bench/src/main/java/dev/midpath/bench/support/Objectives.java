package dev.midpath.bench.support;

/** When two objective values that are both called optimal can both be right. */
public final class Objectives {
  /** What the solvers' feasibility tolerances and the rounding of printed values account for. */
  private static final double NOISE = 1e-6;

  private Objectives() {}

  /** The gap is the relative one that a tree may leave, or zero for a linear program. */
  public static boolean agree(double a, double b, double gap) {
    return Math.abs(a - b) <= (gap + NOISE) * Math.max(1, Math.max(Math.abs(a), Math.abs(b)));
  }
}
