package dev.midpath.combinatorial;

import org.jspecify.annotations.Nullable;

/**
 * Refuses a null at the edge of the API in the engine's words. The engine does not export its own
 * class for that, and this module keeps to what is exported.
 */
final class Arguments {
  private Arguments() {}

  /** Returns the argument of this name, unless it is null. */
  static <T> T given(@Nullable T argument, String name) {
    if (argument == null) {
      throw new NullPointerException("the argument '" + name + "' is null");
    }
    return argument;
  }

  /** Returns an element of the array of this name, unless it is null. */
  static <T> T givenIn(@Nullable T element, String name) {
    if (element == null) {
      throw new NullPointerException("an element of '" + name + "' is null");
    }
    return element;
  }
}
