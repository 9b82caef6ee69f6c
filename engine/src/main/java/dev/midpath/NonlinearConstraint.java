package dev.midpath;

/**
 * A comparison with a {@link Formula}, such as {@code x.squared().plus(y.squared()).atMost(1)}. It
 * is immutable, and has no effect until it is given to {@link Model#addRow(String,
 * NonlinearConstraint)}. It is not a {@link Constraint}, since the rows of callbacks are linear.
 */
public final class NonlinearConstraint {
  final Formula formula;
  final double lower;
  final double upper;

  NonlinearConstraint(Formula formula, double lower, double upper) {
    this.formula = formula;
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public String toString() {
    return lower + " <= " + formula + " <= " + upper;
  }
}
