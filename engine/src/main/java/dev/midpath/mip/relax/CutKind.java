package dev.midpath.mip.relax;

/** The family that a row of the pool comes from. */
public enum CutKind {
  IMPLIED_BOUND("implied bound"),
  CLIQUE("clique"),
  KNAPSACK_COVER("knapsack cover"),
  FLOW_COVER("flow cover"),
  DICUT("dicut"),
  MIR("MIR"),
  ZERO_HALF("zero-half"),
  GOMORY("Gomory"),
  /** A plane below a convex function, perhaps in perspective. */
  TANGENT("tangent"),
  /** A cut or lazy row of the user's. */
  CALLBACK("callback");

  /** The name in the log. */
  public final String label;

  CutKind(String label) {
    this.label = label;
  }
}
