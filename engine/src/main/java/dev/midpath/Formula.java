package dev.midpath;

import static dev.midpath.model.Arguments.given;

import java.util.Objects;
import java.util.function.Function;

/**
 * A function of variables that need not be linear: a sum of linear expressions and of their
 * products. It begins with {@code times} or {@code squared} on a {@link Variable} or an {@link
 * Expression}.
 *
 * <pre>{@code
 * Formula misfit = Formula.sum(points, p -> slope.times(p.x()).plus(level).minus(p.y()).squared());
 * model.minimise(misfit.plus(slope.squared().times(0.1)));
 * }</pre>
 *
 * <p>A formula is immutable, so each method returns a new one. That takes constant time, and a part
 * that is used many times is held and multiplied out once. A number that is not finite is refused
 * at once; the rest, such as a product or a sum that overflows, is checked when the formula is
 * given to a model.
 */
public final class Formula {
  private static final Formula ZERO = new Formula(new Operation.Linear(Expression.constant(0)));

  final Operation root;

  private Formula(Operation root) {
    this.root = root;
  }

  /** Returns the sum of one formula for each item, or zero if there are none. */
  public static <T> Formula sum(Iterable<T> items, Function<? super T, Formula> term) {
    given(term, "term");
    Formula sum = ZERO;
    for (T item : given(items, "items")) {
      sum =
          sum.plus(
              Objects.requireNonNull(term.apply(item), () -> "the term for " + item + " is null"));
    }
    return sum;
  }

  /** Returns this plus a constant. */
  public Formula plus(double value) {
    return plus(Expression.constant(value));
  }

  /** Returns this plus a variable. */
  public Formula plus(Variable variable) {
    return withMultiple(1, new Operation.Single(given(variable, "variable")));
  }

  /** Returns this plus an expression. */
  public Formula plus(Expression expression) {
    return withMultiple(1, new Operation.Linear(given(expression, "expression")));
  }

  /** Returns this plus another formula. */
  public Formula plus(Formula other) {
    return withMultiple(1, given(other, "other").root);
  }

  /** Returns this less a constant. */
  public Formula minus(double value) {
    return plus(-value);
  }

  /** Returns this less a variable. */
  public Formula minus(Variable variable) {
    return withMultiple(-1, new Operation.Single(given(variable, "variable")));
  }

  /** Returns this less an expression. */
  public Formula minus(Expression expression) {
    return withMultiple(-1, new Operation.Linear(given(expression, "expression")));
  }

  /** Returns this less another formula. */
  public Formula minus(Formula other) {
    return withMultiple(-1, given(other, "other").root);
  }

  /** Returns this times a factor. */
  public Formula times(double factor) {
    if (!Double.isFinite(factor)) {
      throw new IllegalArgumentException("a factor in a formula is " + factor);
    }
    return ZERO.withMultiple(factor, root);
  }

  /** Returns the formula as it was built, for people to read. A long one is cut short. */
  @Override
  public String toString() {
    return new FormulaText(root, ZERO.root).toString();
  }

  static Formula product(Operation.Leaf left, Operation.Leaf right) {
    return new Formula(new Operation.Product(left, right));
  }

  private Formula withMultiple(double factor, Operation other) {
    return new Formula(new Operation.Sum(root, factor, other));
  }
}
