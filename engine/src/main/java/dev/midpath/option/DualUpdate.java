package dev.midpath.option;

/** How the projective method finds its bounds. */
public enum DualUpdate {
  GONZAGA,
  TODD,
  TODD_BURRELL
}
