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
    if (bottom.equals(BigInteger.ONE)) {
      return new Rational(top, bottom);
    }
    if (top.bitLength() < Long.SIZE - 1 && bottom.bitLength() < Long.SIZE - 1) {
      return reduced(top.longValue(), bottom.longValue());
    }
    BigInteger common = bottom.signum() < 0 ? top.gcd(bottom).negate() : top.gcd(bottom);
    return new Rational(top.divide(common), bottom.divide(common));
  }

  /** Most fractions fit in words, where Euclid's algorithm is several times as fast. */
  private static Rational reduced(long top, long bottom) {
    long common = Math.abs(bottom);
    for (long rest = Math.abs(top); rest != 0; ) {
      long next = common % rest;
      common = rest;
      rest = next;
    }
    common *= Long.signum(bottom);
    return new Rational(BigInteger.valueOf(top / common), BigInteger.valueOf(bottom / common));
  }

  Rational plus(Rational other) {
    return reduced(
        top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
  }

  Rational minus(Rational other) {
    return plus(other.negated());
  }

  Rational times(Rational other) {
    return reduced(top.multiply(other.top), bottom.multiply(other.bottom));
  }

  Rational over(Rational other) {
    return reduced(top.multiply(other.bottom), bottom.multiply(other.top));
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
