package dev.midpath.option;

/** The basis that the simplex method starts from. */
public enum SimplexStart {
  CRASH,
  SLACK
}
