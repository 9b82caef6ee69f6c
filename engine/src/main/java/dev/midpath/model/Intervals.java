package dev.midpath.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Named things with a lower and an upper limit each: a model's rows, and the base of columns. */
public class Intervals {
  /** Modelling tools write 1e20, 1e30 or the largest double to mean that there is no limit. */
  private static final double INFINITE_FROM = 1e20;

  /** What messages call one of them. */
  public final String noun;

  private final double defaultLower;
  private Names names = new Names();
  private Serials serials = Serials.UNTOUCHED;
  double[] lower = new double[0];
  double[] upper = new double[0];

  Intervals(String noun, double defaultLower) {
    this.noun = noun;
    this.defaultLower = defaultLower;
  }

  /** The value, or an infinity if it is large enough to mean one. */
  public static double asLimit(double value) {
    return Math.abs(value) >= INFINITE_FROM ? value * Double.POSITIVE_INFINITY : value;
  }

  /** For look-ups only: names are added through {@link #add}. */
  public final Names names() {
    return names;
  }

  public final Serials serials() {
    return serials;
  }

  /** The present index of a serial, or {@link Serials#ABSENT}. */
  public final int indexOf(long serial) {
    return serials.indexOf(serial, size());
  }

  public final int size() {
    return names.size();
  }

  /** As a message names one, such as "row 'demand'". */
  public final String describe(int index) {
    return noun + " '" + names.get(index) + "'";
  }

  public final int add(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    return add(bytes, 0, bytes.length);
  }

  /** Adds one with default limits; returns its index, or {@link Names#ABSENT} if it exists. */
  public final int add(byte[] name, int from, int to) {
    if (size() == lower.length) {
      grow(Capacity.toHold(size() + 1L));
    }
    int index = names.add(name, from, to);
    if (index != Names.ABSENT) {
      setLimits(index, defaultLower, Double.POSITIVE_INFINITY);
    }
    return index;
  }

  public final double lower(int index) {
    return lower[index];
  }

  public final double upper(int index) {
    return upper[index];
  }

  public final void setLower(int index, double value) {
    lower[index] = asLimit(value);
  }

  public final void setUpper(int index, double value) {
    upper[index] = asLimit(value);
  }

  public final void setLimits(int index, double lowerValue, double upperValue) {
    setLower(index, lowerValue);
    setUpper(index, upperValue);
  }

  /** Moves a constant from between the limits into them. */
  public final void subtract(int index, double constant) {
    setLimits(index, lower[index] - constant, upper[index] - constant);
  }

  /** Fills an empty one with the same names and limits. */
  final void copyLimitsTo(Intervals copy) {
    copy.grow(size());
    copy.names = names.copy();
    System.arraycopy(lower, 0, copy.lower, 0, size());
    System.arraycopy(upper, 0, copy.upper, 0, size());
  }

  /** Removes all but those at the given ascending indices. */
  void keep(int[] indices) {
    if (indices.length == size()) {
      return;
    }
    for (int k = 0; k < indices.length; k++) {
      lower[k] = lower[indices[k]];
      upper[k] = upper[indices[k]];
    }
    serials = serials.keeping(indices, size());
    names = names.keeping(indices);
  }

  void grow(int capacity) {
    upper = Arrays.copyOf(upper, capacity);
    lower = Arrays.copyOf(lower, capacity);
  }
}
