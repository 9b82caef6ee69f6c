package dev.midpath.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;

/**
 * Parses decimal numbers from bytes, correctly rounded and almost always without allocating.
 *
 * <p>A number is digits × 10^power. If both factors are exact doubles, one multiplication or
 * division rounds correctly (Clinger). Otherwise the digits are multiplied by the leading 63 bits
 * of the power of ten, which brackets the true value; if both ends of the bracket round to the same
 * double, that is the answer (after Eisel and Lemire). The JDK takes the few that remain.
 */
final class NumberParser {
  /** The digits gathered can take one more without overflow while they are below this. */
  private static final long ROOM_FOR_A_DIGIT = 100_000_000_000_000_000L;

  private static final long EXACT_DIGITS = 1L << 53;
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** Within this, 18 digits times the power is neither subnormal nor too large. */
  private static final int WIDEST_POWER = 280;

  /** An exponent saturates here: beyond any count of digits, and far from overflowing a long. */
  private static final long HUGE_EXPONENT = 1L << 40;

  private static final long MALFORMED = Long.MIN_VALUE;

  // 10^p is just over leadingBits × 2^binaryExponent, at p + WIDEST_POWER. Filled on first use.
  private final long[] leadingBits = new long[2 * WIDEST_POWER + 1];
  private final int[] binaryExponent = new int[2 * WIDEST_POWER + 1];

  /** The number in {@code text[from, to)}, which may be infinite, or NaN if it is malformed. */
  double parse(byte[] text, int from, int to) {
    int first = afterSign(text, from, to);
    double size = unsigned(text, first, to);
    return first > from && text[from] == '-' ? 0 - size : size;
  }

  private double unsigned(byte[] text, int from, int to) {
    long digits = 0;
    long power = 0;
    boolean afterPoint = false;
    boolean tooManyDigits = false;
    int at = from;
    for (; at < to; at++) {
      if (isDigit(text[at])) {
        tooManyDigits |= digits >= ROOM_FOR_A_DIGIT;
        digits = 10 * digits + (text[at] - '0');
        power -= afterPoint ? 1 : 0;
      } else if (text[at] == '.' && !afterPoint) {
        afterPoint = true;
      } else {
        break;
      }
    }
    if (at - from == (afterPoint ? 1 : 0)) {
      return infinity(text, from, to);
    }
    long exponent = at < to ? exponent(text, at, to) : 0;
    if (exponent == MALFORMED) {
      return Double.NaN;
    }
    double value = tooManyDigits ? Double.NaN : scaled(digits, power + exponent);
    return Double.isNaN(value) ? byTheJdk(text, from, to) : value;
  }

  /** The double nearest digits × 10^power, or NaN if the quick methods cannot tell. */
  private double scaled(long digits, long power) {
    if (digits == 0) {
      return 0;
    }
    if (digits <= EXACT_DIGITS && Math.abs(power) < EXACT_POWERS.length) {
      double scale = EXACT_POWERS[(int) Math.abs(power)];
      return power < 0 ? (double) digits / scale : (double) digits * scale;
    }
    return Math.abs(power) <= WIDEST_POWER ? bracketed(digits, (int) power) : Double.NaN;
  }

  private double bracketed(long digits, int power) {
    int entry = power + WIDEST_POWER;
    if (leadingBits[entry] == 0) {
      tabulate(power, entry);
    }
    int shift = Long.numberOfLeadingZeros(digits) - 1;
    long product = Math.multiplyHigh(digits << shift, leadingBits[entry]);
    // Truncating the power loses under half a unit of the product, and its low word under one.
    double low = (double) product;
    double high = (double) (product + 2);
    return low == high ? Math.scalb(low, Long.SIZE + binaryExponent[entry] - shift) : Double.NaN;
  }

  private void tabulate(int power, int entry) {
    BigInteger scale = BigInteger.TEN.pow(Math.abs(power));
    int exponent = power >= 0 ? scale.bitLength() - 63 : -scale.bitLength() - 62;
    BigInteger bits =
        power >= 0 ? scale.shiftRight(exponent) : BigInteger.ONE.shiftLeft(-exponent).divide(scale);
    leadingBits[entry] = bits.longValueExact();
    binaryExponent[entry] = exponent;
  }

  /** Reads E or Fortran's D, an optional sign, and digits. Any other text is MALFORMED. */
  private static long exponent(byte[] text, int from, int to) {
    int first = afterSign(text, from + 1, to);
    int at = first;
    long size = 0;
    for (; at < to && isDigit(text[at]); at++) {
      size = Math.min(HUGE_EXPONENT, 10 * size + (text[at] - '0'));
    }
    if (first == to || at < to || "eEdD".indexOf(text[from]) < 0) {
      return MALFORMED;
    }
    return text[from + 1] == '-' ? -size : size;
  }

  private static double infinity(byte[] text, int from, int to) {
    String word = new String(text, from, to - from, ISO_8859_1);
    boolean infinite = word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    return infinite ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  private static double byTheJdk(byte[] text, int from, int to) {
    String number = new String(text, from, to - from, ISO_8859_1);
    return Double.parseDouble(number.replace('d', 'e').replace('D', 'e'));
  }

  private static int afterSign(byte[] text, int at, int to) {
    return at < to && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
  }

  private static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }
}
