package dev.midpath.io;

import dev.midpath.io.text.Texts;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A two-sided row as MPS states it: one limit, and the distance to the other.
 *
 * <p>For some pairs, such as −0.1 and 0.3, no double added to either gives the other. The distance
 * is then written with more digits than a double holds, and our reader adds a range of that length
 * before rounding. Other readers come within one rounding.
 */
final class MpsRange {
  private static final int LONG_DIGITS = 32;

  /** A longer field would take more than linear time. */
  private static final int LONGEST_FIELD = 400;

  private MpsRange() {}

  /** The stated limit is the smaller in size, so that the distance's error hides in the other. */
  static boolean statesUpper(double lower, double upper) {
    return Math.abs(upper) < Math.abs(lower);
  }

  static String distance(double lower, double upper) {
    double width = upper - lower;
    if (statesUpper(lower, upper) ? upper - width == lower : lower + width == upper) {
      return Texts.exactly(width);
    }
    BigDecimal exact =
        new BigDecimal(upper).subtract(new BigDecimal(lower), new MathContext(LONG_DIGITS));
    // The point goes in the middle, since CBC refuses more than 23 digits on either side of it.
    int exponent = exact.precision() - exact.scale() - LONG_DIGITS / 2;
    return exact.scaleByPowerOfTen(-exponent).setScale(LONG_DIGITS / 2).toPlainString()
        + "E"
        + exponent;
  }

  static boolean isLong(int fieldLength) {
    return fieldLength >= LONG_DIGITS && fieldLength <= LONGEST_FIELD;
  }

  /** The size of a finite, nonzero range. */
  static BigDecimal parse(String field) {
    return new BigDecimal(field.replace('d', 'e').replace('D', 'e')).abs();
  }
}
