package dev.midpath.option;

/** The simplex method that a solve begins with. */
public enum SimplexMethod {
  DUAL,
  PRIMAL
}
