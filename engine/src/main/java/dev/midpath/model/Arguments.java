package dev.midpath.model;

import org.jspecify.annotations.Nullable;

/**
 * Words the refusal of bad arguments at the edge of the API, where a caller's code is not checked.
 */
public final class Arguments {
  private Arguments() {}

  /** Returns the argument of this name, unless it is null. */
  public static <T> T given(@Nullable T argument, String name) {
    if (argument == null) {
      throw new NullPointerException("the argument '" + name + "' is null");
    }
    return argument;
  }

  /** Returns an element of the array or collection of this name, unless it is null. */
  public static <T> T givenIn(@Nullable T element, String name) {
    if (element == null) {
      throw new NullPointerException("an element of '" + name + "' is null");
    }
    return element;
  }

  /** Returns the value if it is finite. A refusal calls it, say, "the cost of variable 'x'". */
  public static double finite(double value, String role, @Nullable Object owner) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("the " + role + " '" + owner + "' is " + value);
    }
    return value;
  }

  public static void requireBounds(Object name, double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new IllegalArgumentException("a bound of variable '" + name + "' is NaN");
    }
  }

  public static void requireLimits(Object name, double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw refusalInRow(name, "a limit is NaN");
    }
  }

  public static IllegalArgumentException refusalInRow(Object name, String cause) {
    return new IllegalArgumentException("in row '" + name + "', " + cause);
  }

  public static IllegalArgumentException nameInUse(String kind, String name) {
    return new IllegalArgumentException("the model already has a " + kind + " '" + name + "'");
  }
}
