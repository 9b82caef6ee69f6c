package dev.midpath.bench.support;

/** The geometric mean of ratios, which weighs a gain and a loss by the same factor alike. */
public final class GeometricMean {
  private double logarithms;
  private int count;

  /** Returns the ratio, or NaN if a zero or a missing value keeps it out of the mean. */
  public double add(double numerator, double denominator) {
    double ratio = numerator / denominator;
    if (!(ratio > 0 && Double.isFinite(ratio))) {
      return Double.NaN;
    }
    logarithms += Math.log(ratio);
    count++;
    return ratio;
  }

  /** NaN while there is no ratio. */
  public double value() {
    return Math.exp(logarithms / count);
  }

  @Override
  public String toString() {
    return count == 0 ? "none" : Table.figure(value()) + " (mean of " + count + ")";
  }
}
