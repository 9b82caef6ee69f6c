package dev.midpath.option;

/** What the branch and cut spends its work on. */
public enum Emphasis {
  BALANCED,
  SOLUTIONS,
  PROOF
}
