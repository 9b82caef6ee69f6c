package dev.midpath;

/**
 * A comparison of {@link Expression expressions}, such as {@code sum(x, y).atMost(4)}. It is
 * immutable, and has no effect until it is given to {@link Model#addRow(String, Constraint)}.
 */
public final class Constraint {
  final Expression expression;
  final double lower;
  final double upper;

  Constraint(Expression expression, double lower, double upper) {
    this.expression = expression;
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public String toString() {
    return lower + " <= " + expression + " <= " + upper;
  }
}
