package dev.midpath.option;

/** How much the branch and cut cuts. */
public enum CutLevel {
  AUTO,
  OFF,
  /** A few rounds at the root, and none later. */
  LIGHT,
  /** A thorough root from the start, whose cuts are never deferred or dropped. */
  AGGRESSIVE
}
