package dev.midpath.bench.hunt;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fraction in lowest terms, with a positive denominator. */
record Rational(BigInteger top, BigInteger bottom) implements Comparable<Rational> {
  static final Rational ZERO = of(0);
  static final Rational ONE = of(1);

  /** The decimal that a file would show for the number. */
  static Rational of(double number) {
    if (number == (int) number) {
      return new Rational(BigInteger.valueOf((int) number), BigInteger.ONE);
    }
    BigDecimal decimal = BigDecimal.valueOf(number);
    decimal = decimal.setScale(Math.max(0, decimal.scale()));
    return reduced(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
  }

  private static Rational reduced(BigInteger top, BigInteger bottom) {
    BigInteger common = gcd(top, bottom);
    return new Rational(divided(top, common), divided(bottom, common));
  }

  /** Most fractions fit in words, where the arithmetic is several times as fast. */
  private static Rational reduced(long top, long bottom) {
    long common = gcd(top, bottom);
    return new Rational(BigInteger.valueOf(top / common), BigInteger.valueOf(bottom / common));
  }

  private static long gcd(long first, long second) {
    long common = Math.abs(second);
    for (long rest = Math.abs(first); rest != 0; ) {
      long next = common % rest;
      common = rest;
      rest = next;
    }
    return common;
  }

  private static BigInteger gcd(BigInteger first, BigInteger second) {
    if (second.bitLength() >= Long.SIZE - 1) {
      return first.bitLength() < Long.SIZE - 1 && first.signum() != 0
          ? gcd(second, first)
          : first.gcd(second);
    }
    BigInteger rest = first.bitLength() < Long.SIZE - 1 ? first : first.remainder(second);
    return BigInteger.valueOf(gcd(rest.longValue(), second.longValue()));
  }

  private static BigInteger divided(BigInteger number, BigInteger factor) {
    return factor.equals(BigInteger.ONE) ? number : number.divide(factor);
  }

  /** A sum of two products of such parts fits in a word. */
  private boolean isSmall() {
    return top.bitLength() < Integer.SIZE && bottom.bitLength() < Integer.SIZE;
  }

  /** Common factors go before multiplying, here and in products, as long gcds take all the time. */
  Rational plus(Rational other) {
    if (sign() == 0 || other.sign() == 0) {
      return sign() == 0 ? other : this;
    }
    if (isSmall() && other.isSmall()) {
      long own = bottom.longValue();
      long others = other.bottom.longValue();
      return reduced(top.longValue() * others + other.top.longValue() * own, own * others);
    }
    BigInteger shared = gcd(bottom, other.bottom);
    BigInteger own = divided(bottom, shared);
    BigInteger others = divided(other.bottom, shared);
    Rational sum = reduced(top.multiply(others).add(other.top.multiply(own)), shared);
    return sum.sign() == 0
        ? ZERO
        : new Rational(sum.top, sum.bottom.multiply(own).multiply(others));
  }

  Rational minus(Rational other) {
    return plus(other.negated());
  }

  Rational times(Rational other) {
    if (sign() == 0 || other.sign() == 0) {
      return ZERO;
    }
    if (isSmall() && other.isSmall()) {
      return reduced(
          top.longValue() * other.top.longValue(), bottom.longValue() * other.bottom.longValue());
    }
    Rational first = reduced(top, other.bottom);
    Rational second = reduced(other.top, bottom);
    return new Rational(first.top.multiply(second.top), first.bottom.multiply(second.bottom));
  }

  Rational over(Rational other) {
    return times(
        new Rational(other.sign() < 0 ? other.bottom.negate() : other.bottom, other.top.abs()));
  }

  Rational negated() {
    return new Rational(top.negate(), bottom);
  }

  int sign() {
    return top.signum();
  }

  boolean isWhole() {
    return bottom.equals(BigInteger.ONE);
  }

  double floor() {
    return top.subtract(top.mod(bottom)).divide(bottom).doubleValue();
  }

  double toDouble() {
    return new BigDecimal(top).divide(new BigDecimal(bottom), MathContext.DECIMAL128).doubleValue();
  }

  @Override
  public int compareTo(Rational other) {
    return top.multiply(other.bottom).compareTo(other.top.multiply(bottom));
  }
}
