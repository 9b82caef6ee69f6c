package dev.midpath.option;

/** The simplex method for the nodes of a named search. */
public enum NodeSimplex {
  AUTO,
  DUAL,
  PRIMAL
}
