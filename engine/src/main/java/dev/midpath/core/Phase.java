package dev.midpath.core;

/** What the solve's own thread is busy with, as the log names it. */
public enum Phase {
  PRESOLVE("presolve"),
  /** The continuous methods, on a model that needs no search. */
  ITERATIONS("iterations"),
  CROSSOVER("crossover"),
  ROOT_LP("root LP"),
  /** Separation anywhere, and the root's LP after each round. */
  CUTS("cuts"),
  HEURISTICS("heuristics"),
  BRANCHING("branching"),
  NODES("nodes"),
  CALLBACKS("callbacks"),
  OTHER("set-up and checks");

  final String label;

  Phase(String label) {
    this.label = label;
  }
}
