package dev.midpath.propagate;

/** Why a bound was tightened. */
public enum Cause {
  /** A branching, or a heuristic's guess. */
  DECISION("a decision"),
  ROW("propagation of a row"),
  NOGOOD("conflict analysis"),
  GATE("propagation of a condition"),
  REDUCED_COST("reduced-cost fixing"),
  STRONG_BRANCHING("strong branching"),
  PROBING("probing at the root"),
  PENALTY("a penalty"),
  SHARED("a bound from another thread");

  final String label;

  Cause(String label) {
    this.label = label;
  }
}
