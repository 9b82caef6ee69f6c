package dev.midpath.mip.separate;

/** Where a cut came from. */
enum CutKind {
  IMPLIED_BOUND("implied bound"),
  CLIQUE("clique"),
  KNAPSACK_COVER("knapsack cover"),
  FLOW_COVER("flow cover"),
  DICUT("dicut"),
  MIR("MIR"),
  ZERO_HALF("zero-half"),
  GOMORY("Gomory");

  final String label;

  CutKind(String label) {
    this.label = label;
  }
}
