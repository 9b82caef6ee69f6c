package dev.midpath.convex;

/** The values that a function can take, which may be unbounded on either side. */
public record Interval(double least, double most) {
  private static final double INF = Double.POSITIVE_INFINITY;

  public static final Interval ALL = new Interval(-INF, INF);
  public static final Interval NONNEGATIVE = new Interval(0, INF);

  Interval plus(double weight, Interval other) {
    Interval scaled = other.times(new Interval(weight, weight));
    return between(least + scaled.least, most + scaled.most);
  }

  Interval times(Interval other) {
    double a = product(least, other.least);
    double b = product(least, other.most);
    double c = product(most, other.least);
    double d = product(most, other.most);
    return new Interval(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  /** Over the part of this on which the power is defined. */
  Interval power(double exponent) {
    if (least >= 0 || exponent != Math.rint(exponent)) {
      double atLeast = Math.pow(Math.max(0, least) + 0.0, exponent);
      double atMost = Math.pow(Math.max(0, most) + 0.0, exponent);
      return new Interval(Math.min(atLeast, atMost), Math.max(atLeast, atMost));
    }
    boolean isEven = exponent % 2 == 0;
    Interval below = new Interval(Math.max(0, -most), -least).power(exponent);
    below = isEven ? below : new Interval(-below.most, -below.least);
    if (most <= 0) {
      return below;
    }
    Interval above = new Interval(0, most).power(exponent);
    return new Interval(Math.min(below.least, above.least), Math.max(below.most, above.most));
  }

  Interval exp() {
    return new Interval(Math.exp(least), Math.exp(most));
  }

  Interval log() {
    return new Interval(Math.log(Math.max(0, least)), Math.log(Math.max(0, most)));
  }

  public Interval within(Interval other) {
    return new Interval(Math.max(least, other.least), Math.min(most, other.most));
  }

  private static Interval between(double least, double most) {
    return new Interval(Double.isNaN(least) ? -INF : least, Double.isNaN(most) ? INF : most);
  }

  /** An infinite end is never reached, so zero times it is zero. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}
