package dev.midpath.option;

/** The method that solves a linear program. */
public enum LpMethod {
  AUTO,
  IPM,
  SIMPLEX,

  /** Both at once. Only for a whole LP, not for the nodes of a tree. */
  CONCURRENT,

  /** Karmarkar's method, wherever the interior point would solve an LP. */
  PROJECTIVE;

  /** Whether either method may be used. */
  public boolean leavesChoice() {
    return this == AUTO || this == CONCURRENT;
  }
}
