package dev.midpath.ipm;

/** One number from each of the {@link Chunks}, combined in their order whoever computed them. */
final class Partials {
  private final double[] values;

  Partials(Chunks chunks) {
    values = new double[chunks.count];
  }

  void set(int chunk, double value) {
    values[chunk] = value;
  }

  double get(int chunk) {
    return values[chunk];
  }

  double sum() {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The largest of zero and the numbers, or NaN if any is. */
  double max() {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    return largest;
  }
}
