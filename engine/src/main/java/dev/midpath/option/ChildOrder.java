package dev.midpath.option;

/** Which child a named search enters first. */
public enum ChildOrder {
  AUTO,
  DOWN_FIRST,
  UP_FIRST
}
