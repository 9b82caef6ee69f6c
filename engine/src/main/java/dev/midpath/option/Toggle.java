package dev.midpath.option;

/** A part that is on, off, or as the search has it. */
public enum Toggle {
  AUTO,
  ON,
  OFF
}
