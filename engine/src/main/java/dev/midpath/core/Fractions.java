package dev.midpath.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A vector of exact fractions over one positive denominator. */
public final class Fractions {
  public final BigDecimal[] numerator;
  public final BigDecimal denominator;

  public Fractions(BigDecimal[] numerator, BigDecimal denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public double[] rounded() {
    return Arrays.stream(numerator).mapToDouble(this::rounded).toArray();
  }

  /** Any other numerator over the same denominator. */
  public double rounded(BigDecimal top) {
    return top.divide(denominator, MathContext.DECIMAL128).doubleValue();
  }
}
