package dev.midpath.presolve;

/**
 * Tells true cancellation from small numbers, by the size of the operands. However large those are,
 * a difference that comes near a whole unit is never noise.
 */
final class Rounding {
  /** The relative error that a chain of eliminations may leave in a number. */
  static final double NOISE = 1e-12;

  /** The same for limits and costs, whose small differences are more often meant. */
  private static final double SUM_NOISE = 1e-14;

  /** No difference beyond this is put down to noise, nor any such fraction of a ratio. */
  private static final double MOST_NOISE = 1e-2, MOST_FRACTION = 1e-7;

  private Rounding() {}

  /** Whether doubles add and subtract such numbers without any error. */
  static boolean isExact(double number) {
    return Double.isInfinite(number) || (number == Math.rint(number) && Math.abs(number) < 0x1p52);
  }

  /** Whether two finite numbers differ by noise alone. */
  static boolean same(double first, double second) {
    double size = Math.min(Math.abs(first), Math.abs(second));
    return Math.abs(first - second) <= Math.min(MOST_NOISE, NOISE * size);
  }

  /** Whether a ratio of coefficients or limits is a whole number but for noise. Infinity is. */
  static boolean isWhole(double ratio) {
    double noise = Math.min(MOST_FRACTION, 10 * SUM_NOISE * Math.max(1, Math.abs(ratio)));
    return !(Math.abs(ratio - Math.rint(ratio)) > noise);
  }

  /** The same for a ratio of two entries, which is not zero however small it is. */
  static boolean isMultiple(double ratio) {
    return isWhole(ratio) && Math.rint(ratio) != 0;
  }

  /** As {@link #cleaned}, for a coefficient that a chain of eliminations has produced. */
  static double cleanedEntry(double sum, double magnitude) {
    return Math.abs(sum) <= Math.min(MOST_NOISE, NOISE * magnitude) ? 0 : sum;
  }

  /** A sum whose terms were no larger than {@code magnitude}, or zero if they cancelled. */
  static double cleaned(double sum, double magnitude) {
    return Math.abs(sum) <= Math.min(MOST_NOISE, SUM_NOISE * magnitude) ? 0 : sum;
  }
}
