package dev.midpath.option;

/** A tree search, named whole: its node solver, branching and node order. */
public enum Search {
  AUTO,
  BORCHERS_MITCHELL,
  DKW,
  ZABINYAKO,
  RAY
}
