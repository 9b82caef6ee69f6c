package dev.midpath.option;

/** The backend of the factorisation; AUTO picks by symbolic cost. */
public enum FactorChoice {
  AUTO,
  DENSE,
  SUPERNODAL,
  SIMPLICIAL
}
