package dev.midpath;

import static dev.midpath.model.Arguments.given;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A function of variables that need not be linear: sums, products, quotients, powers, exponentials
 * and logarithms. It begins with {@code times} or {@code squared} on a {@link Variable} or an
 * {@link Expression}, or with a static method of this class.
 *
 * <pre>{@code
 * Formula misfit = Formula.sum(points, p -> slope.times(p.x()).plus(level).minus(p.y()).squared());
 * model.minimise(misfit.plus(slope.squared().times(0.1)));
 * model.addRow("yield", Formula.log(feed.times(2).plus(1)).minus(output).atLeast(0));
 * }</pre>
 *
 * <p>A formula is immutable, so each method returns a new one. That takes constant time, and a part
 * that is used many times is held and multiplied out once. A number that is not finite is refused
 * at once; the rest, such as a product or a sum that overflows or functions nested more than 200
 * deep, is checked when the formula is given to a model.
 */
public final class Formula {
  /**
   * Reads a formula, by making a value of each part from those of its operands. Numbers give an
   * evaluation, and another library's expressions a translation. No method may return null.
   *
   * @param <T> the kind of value
   */
  public interface Visitor<T> {
    /** Returns the value of a constant, a variable or a sum of both. */
    T linear(Expression expression);

    /** Returns the value of {@code left + factor * right}. */
    T sum(T left, double factor, T right);

    /** Returns the value of a product. */
    T product(T left, T right);

    /** Returns the value of a quotient. */
    T quotient(T dividend, T divisor);

    /** Returns the value of a power. A square root has the exponent 0.5. */
    T power(T base, double exponent);

    /** Returns the value of e to a power. */
    T exp(T argument);

    /** Returns the value of a natural logarithm. */
    T log(T argument);
  }

  /** What sums and multiples start from. */
  static final Formula ZERO = of(Expression.constant(0));

  final Operation root;

  /** Whether it is a sum of leaves and of products of two leaves, as {@link Expansion} needs. */
  final boolean expands;

  Formula(Operation root, boolean expands) {
    this.root = root;
    this.expands = expands;
  }

  /** Returns a variable as a formula. */
  public static Formula of(Variable variable) {
    return new Formula(new Operation.Single(given(variable, "variable")), true);
  }

  /** Returns an expression as a formula. */
  public static Formula of(Expression expression) {
    return new Formula(new Operation.Linear(given(expression, "expression")), true);
  }

  /** Returns e to the power of a variable. */
  public static Formula exp(Variable variable) {
    return exp(of(variable));
  }

  /** Returns e to the power of an expression. */
  public static Formula exp(Expression expression) {
    return exp(of(expression));
  }

  /** Returns e to the power of a formula. */
  public static Formula exp(Formula formula) {
    return new Formula(new Operation.Exp(given(formula, "formula").root), false);
  }

  /** Returns the natural logarithm of a variable, which is defined where that is positive. */
  public static Formula log(Variable variable) {
    return log(of(variable));
  }

  /** Returns the natural logarithm of an expression, which is defined where that is positive. */
  public static Formula log(Expression expression) {
    return log(of(expression));
  }

  /** Returns the natural logarithm of a formula, which is defined where that is positive. */
  public static Formula log(Formula formula) {
    return new Formula(new Operation.Log(given(formula, "formula").root), false);
  }

  /** Returns the square root of a variable, which is defined where that is not negative. */
  public static Formula sqrt(Variable variable) {
    return sqrt(of(variable));
  }

  /** Returns the square root of an expression, which is defined where that is not negative. */
  public static Formula sqrt(Expression expression) {
    return sqrt(of(expression));
  }

  /** Returns the square root of a formula, which is defined where that is not negative. */
  public static Formula sqrt(Formula formula) {
    return given(formula, "formula").pow(0.5);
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
    return withMultiple(1, of(variable));
  }

  /** Returns this plus an expression. */
  public Formula plus(Expression expression) {
    return withMultiple(1, of(expression));
  }

  /** Returns this plus another formula. */
  public Formula plus(Formula other) {
    return withMultiple(1, given(other, "other"));
  }

  /** Returns this less a constant. */
  public Formula minus(double value) {
    return plus(-value);
  }

  /** Returns this less a variable. */
  public Formula minus(Variable variable) {
    return withMultiple(-1, of(variable));
  }

  /** Returns this less an expression. */
  public Formula minus(Expression expression) {
    return withMultiple(-1, of(expression));
  }

  /** Returns this less another formula. */
  public Formula minus(Formula other) {
    return withMultiple(-1, given(other, "other"));
  }

  /** Returns this times a factor. */
  public Formula times(double factor) {
    if (!Double.isFinite(factor)) {
      throw new IllegalArgumentException("a factor in a formula is " + factor);
    }
    return ZERO.withMultiple(factor, this);
  }

  /** Returns this times a variable. */
  public Formula times(Variable variable) {
    return times(of(variable));
  }

  /** Returns this times an expression. */
  public Formula times(Expression expression) {
    return times(of(expression));
  }

  /** Returns this times another formula. */
  public Formula times(Formula other) {
    return product(root, given(other, "other").root);
  }

  /** Returns this divided by a variable. */
  public Formula dividedBy(Variable variable) {
    return dividedBy(of(variable));
  }

  /** Returns this divided by an expression. */
  public Formula dividedBy(Expression expression) {
    return dividedBy(of(expression));
  }

  /** Returns this divided by another formula. */
  public Formula dividedBy(Formula other) {
    return new Formula(new Operation.Quotient(root, given(other, "other").root), false);
  }

  /** Returns this to a power. Unless that is whole, it is not defined where this is negative. */
  public Formula pow(double exponent) {
    if (!Double.isFinite(exponent)) {
      throw new IllegalArgumentException("an exponent in a formula is " + exponent);
    }
    return exponent == 2 ? times(this) : new Formula(new Operation.Power(root, exponent), false);
  }

  /** Returns the constraint that this is at most a limit. */
  public NonlinearConstraint atMost(double upper) {
    return new NonlinearConstraint(this, Double.NEGATIVE_INFINITY, upper);
  }

  /** Returns the constraint that this, less a variable or an expression, is at most zero. */
  public NonlinearConstraint atMost(Linear other) {
    return minus(Expression.of(other, "other")).atMost(0);
  }

  /** Returns the constraint that this is at least a limit. */
  public NonlinearConstraint atLeast(double lower) {
    return new NonlinearConstraint(this, lower, Double.POSITIVE_INFINITY);
  }

  /** Returns the constraint that this, less a variable or an expression, is at least zero. */
  public NonlinearConstraint atLeast(Linear other) {
    return minus(Expression.of(other, "other")).atLeast(0);
  }

  /** Returns the constraint that this has a value. */
  public NonlinearConstraint equalTo(double value) {
    return new NonlinearConstraint(this, value, value);
  }

  /** Returns the constraint that this, less a variable or an expression, is zero. */
  public NonlinearConstraint equalTo(Linear other) {
    return minus(Expression.of(other, "other")).equalTo(0);
  }

  /**
   * Returns what a visitor makes of the whole. Operands are visited before their operation, and a
   * part that is used many times only once. The formula may be of any depth.
   */
  public <T> T accept(Visitor<T> visitor) {
    return Traversal.of(root, given(visitor, "visitor"), UnaryOperator.identity());
  }

  /** Returns the formula as it was built, for people to read. A long one is cut short. */
  @Override
  public String toString() {
    return AlgebraText.of(this);
  }

  static Formula product(Operation left, Operation right) {
    boolean ofLeaves = left instanceof Operation.Leaf && right instanceof Operation.Leaf;
    return new Formula(new Operation.Product(left, right), ofLeaves);
  }

  private Formula withMultiple(double factor, Formula other) {
    return new Formula(new Operation.Sum(root, factor, other.root), expands && other.expands);
  }
}
