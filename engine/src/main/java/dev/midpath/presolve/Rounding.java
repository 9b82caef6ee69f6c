package dev.midpath.presolve;

/** Tells true cancellation from small numbers: by the operands, never by absolute size. */
final class Rounding {
  /** The relative error that a chain of eliminations may leave in a number. */
  static final double NOISE = 1e-12;

  /** The same for limits and costs, whose small differences are more often meant. */
  private static final double SUM_NOISE = 1e-14;

  private Rounding() {}

  /** Whether two finite numbers differ by noise alone. */
  static boolean same(double first, double second) {
    return Math.abs(first - second) <= NOISE * Math.min(Math.abs(first), Math.abs(second));
  }

  /** Whether a ratio of coefficients or limits is a whole number but for noise. Infinity is. */
  static boolean isWhole(double ratio) {
    return !(Math.abs(ratio - Math.rint(ratio)) > 10 * SUM_NOISE * Math.max(1, Math.abs(ratio)));
  }

  /** A sum whose terms were no larger than {@code magnitude}, or zero if they cancelled. */
  static double cleaned(double sum, double magnitude) {
    return Math.abs(sum) <= SUM_NOISE * magnitude ? 0 : sum;
  }
}
