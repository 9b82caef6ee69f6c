package dev.midpath.core;

import java.util.List;

/**
 * What a model asks beyond its rows, bounds and integers.
 *
 * @param semiContinuous the columns that may be zero as well as within their bounds
 */
public record Conditions(
    List<Integer> semiContinuous, List<OrderedSet> sets, List<Indicator> indicators) {
  public static final Conditions NONE = new Conditions(List.of(), List.of(), List.of());

  /** At most {@code type} members are nonzero, one or two, and two must be neighbours. */
  public record OrderedSet(int type, List<Integer> members) {}

  /** The row holds only while the binary column has the value. */
  public record Indicator(int row, int column, boolean whenOne) {}

  public boolean isEmpty() {
    return semiContinuous.isEmpty() && sets.isEmpty() && indicators.isEmpty();
  }
}
