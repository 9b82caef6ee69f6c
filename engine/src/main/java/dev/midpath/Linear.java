package dev.midpath;

/**
 * A {@link Variable} or an {@link Expression}. The two add and compare alike, as in {@code
 * make.plus(buy).atLeast(demand)}. No method here changes anything: a comparison has no effect
 * until it is given to {@link Model#addRow(String, Constraint)}.
 */
public sealed interface Linear permits Variable, Expression {
  /** Returns this times a factor. */
  Expression times(double factor);

  /** Returns this plus a constant. */
  default Expression plus(double value) {
    return Expression.of(this).plus(value);
  }

  /** Returns this plus a variable or an expression. */
  default Expression plus(Linear other) {
    return Expression.of(this).plus(Expression.of(other, "other"));
  }

  /** Returns this less a constant. */
  default Expression minus(double value) {
    return plus(-value);
  }

  /** Returns this less a variable or an expression. */
  default Expression minus(Linear other) {
    return Expression.of(this).minus(Expression.of(other, "other"));
  }

  /** Returns the constraint that this is at most a limit. */
  default Constraint atMost(double upper) {
    return between(Double.NEGATIVE_INFINITY, upper);
  }

  /** Returns the constraint that this, less the other, is at most zero. */
  default Constraint atMost(Linear other) {
    return minus(other).atMost(0);
  }

  /** Returns the constraint that this is at least a limit. */
  default Constraint atLeast(double lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /** Returns the constraint that this, less the other, is at least zero. */
  default Constraint atLeast(Linear other) {
    return minus(other).atLeast(0);
  }

  /** Returns the constraint that this has a value. */
  default Constraint equalTo(double value) {
    return between(value, value);
  }

  /** Returns the constraint that this, less the other, is zero. */
  default Constraint equalTo(Linear other) {
    return minus(other).equalTo(0);
  }

  /** Returns the constraint that this lies between two limits. */
  default Constraint between(double lower, double upper) {
    return new Constraint(Expression.of(this), lower, upper);
  }
}
