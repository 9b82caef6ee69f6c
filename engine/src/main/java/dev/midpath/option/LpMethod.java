package dev.midpath.option;

/** The method that solves a linear program. */
public enum LpMethod {
  AUTO,
  IPM,
  SIMPLEX
}
