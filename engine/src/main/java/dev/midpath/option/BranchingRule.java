package dev.midpath.option;

/**
 * Which fractional column a named search branches on. The last seven are those of the ray paper.
 */
public enum BranchingRule {
  AUTO,
  PSEUDOCOST,
  PENALTY,
  MIN_INDEX,
  MAX_INDEX,
  MAX_VALUE,
  MIN_VALUE,
  MAX_FRACTION,
  MIN_FRACTION,
  MOST_FRACTIONAL
}
