package dev.midpath.mip.relax;

/** How a solve of the relaxation ended. Its bound is valid whichever it is. */
public enum Verdict {
  /** The values are optimal. */
  SOLVED,
  /** Stopped before the optimum, because some integer column is heading for a fraction. */
  FRACTIONAL,
  /** Stopped before the optimum, at a point that is near enough to separate and price. */
  PAUSED,
  /** The bound reached the cutoff. */
  CUT_OFF,
  INFEASIBLE,
  UNBOUNDED,
  /** The deadline came, or a limit on work or iterations. */
  STOPPED,
  /** Nothing could be established. */
  FAILED
}
