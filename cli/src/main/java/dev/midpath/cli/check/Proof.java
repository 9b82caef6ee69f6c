package dev.midpath.cli.check;

/** Numbers that are said to prove the status of a linear or quadratic program. */
public final class Proof {
  /** What the numbers are. */
  public enum Kind {
    /** For each row, the rate at which the objective changes as its limit rises. */
    DUALS,
    /** For each row, a multiplier such that the rows add up to a contradiction. */
    FARKAS,
    /** For each column, its part in a direction that improves the objective for ever. */
    RAY
  }

  final Kind kind;
  final double[] values;

  public Proof(Kind kind, double[] values) {
    this.kind = kind;
    this.values = values;
  }
}
