package dev.midpath.model;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells, as a term arrives, whether it would make the sum at its place in a matrix overflow.
 *
 * <p>Terms are summed only when a solve needs them, which is too late to refuse one. So the sums of
 * the huge terms alone are kept here, and an ordinary term costs one comparison.
 */
public final class LargeSums {
  /** No number of smaller terms adds up to a rounding error of the largest doubles. */
  private static final double LARGE = 0x1p512;

  private record Place(int row, int column) {}

  private final Map<Place, Double> sums = new HashMap<>();
  private final @Nullable LargeSums earlier;

  /** Begins with an empty matrix. */
  public LargeSums() {
    this(null);
  }

  /** Goes on from earlier sums, and leaves them as they are. */
  LargeSums(@Nullable LargeSums earlier) {
    this.earlier = earlier;
  }

  /** Adds a finite term, unless the sum would overflow. Returns whether it did. */
  public boolean add(int row, int column, double term) {
    if (Math.abs(term) < LARGE) {
      return true;
    }
    Place place = new Place(row, column);
    double sum = sumAt(place) + term;
    if (Double.isFinite(sum)) {
      sums.put(place, sum);
    }
    return Double.isFinite(sum);
  }

  LargeSums copy() {
    LargeSums copy = new LargeSums(earlier);
    copy.sums.putAll(sums);
    return copy;
  }

  void set(int row, int column, double term) {
    if (!sums.isEmpty()) {
      sums.remove(new Place(row, column));
    }
    add(row, column, term);
  }

  private double sumAt(Place place) {
    return sums.getOrDefault(place, earlier == null ? 0 : earlier.sumAt(place));
  }
}
