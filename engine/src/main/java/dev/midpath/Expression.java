package dev.midpath;

import static dev.midpath.model.Arguments.given;
import static dev.midpath.model.Arguments.givenIn;

import dev.midpath.model.Arguments;
import dev.midpath.model.TermList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A linear expression: a constant, and a sum of coefficients times variables.
 *
 * <pre>{@code
 * model.addRow("balance", sum(stock, make).equalTo(sum(sold).plus(10)));
 * model.maximise(sold.times(8).minus(make.times(3)));
 * }</pre>
 *
 * <p>An expression is immutable, so each method returns a new one. Building one by {@code plus} in
 * a loop still takes linear time. Terms in the same variable add up. A coefficient that is not
 * finite is refused at once; the rest, such as a product or a sum that overflows, is checked when
 * the expression is given to a model.
 */
public final class Expression implements Linear {
  private static final Expression ZERO = new Expression(new TermList<>(), 0);

  final TermList<Variable> terms;
  final double constant;

  private Expression(TermList<Variable> terms, double constant) {
    this.terms = terms;
    this.constant = constant;
  }

  /** Returns the expression that has no variables. */
  public static Expression constant(double value) {
    return ZERO.plus(value);
  }

  /** Returns the sum of some variables, or zero if there are none. */
  public static Expression sum(Variable... variables) {
    return sum(Arrays.asList(given(variables, "variables")));
  }

  /** Returns the sum of some variables, or zero if there are none. */
  public static Expression sum(Iterable<Variable> variables) {
    Expression sum = ZERO;
    for (Variable variable : given(variables, "variables")) {
      sum = sum.plus(givenIn(variable, "variables"));
    }
    return sum;
  }

  /** Returns the sum of one expression for each item. */
  public static <T> Expression sum(Iterable<T> items, Function<? super T, Expression> term) {
    given(term, "term");
    Expression sum = ZERO;
    for (T item : given(items, "items")) {
      sum =
          sum.plus(
              Objects.requireNonNull(term.apply(item), () -> "the term for " + item + " is null"));
    }
    return sum;
  }

  /**
   * Returns the sum of each coefficient times the variable at the same place.
   *
   * @throws IllegalArgumentException if the lengths differ
   */
  public static Expression dot(double[] coefficients, List<Variable> variables) {
    given(coefficients, "coefficients");
    given(variables, "variables");
    if (coefficients.length != variables.size()) {
      throw new IllegalArgumentException(
          coefficients.length + " coefficients for " + variables.size() + " variables");
    }
    Expression sum = ZERO;
    Iterator<Variable> next = variables.iterator();
    for (double coefficient : coefficients) {
      sum = sum.withTerm(coefficient, givenIn(next.next(), "variables"));
    }
    return sum;
  }

  @Override
  public Expression plus(double value) {
    return new Expression(terms, constant + finite(value, "constant"));
  }

  /** Returns this plus a variable. */
  public Expression plus(Variable variable) {
    return withTerm(1, variable);
  }

  /** Returns this plus another expression. */
  public Expression plus(Expression other) {
    return withMultiple(1, given(other, "other"));
  }

  /** Returns this less a variable. */
  public Expression minus(Variable variable) {
    return withTerm(-1, variable);
  }

  /** Returns this less another expression. */
  public Expression minus(Expression other) {
    return withMultiple(-1, given(other, "other"));
  }

  @Override
  public Expression times(double factor) {
    return ZERO.withMultiple(finite(factor, "factor"), this);
  }

  /** Returns the product of this and a variable. */
  public Formula times(Variable variable) {
    return Formula.product(
        new Operation.Linear(this), new Operation.Single(given(variable, "variable")));
  }

  /** Returns the product of this and another expression. */
  public Formula times(Expression other) {
    return Formula.product(new Operation.Linear(this), new Operation.Linear(given(other, "other")));
  }

  /** Returns this times itself. */
  public Formula squared() {
    Operation.Leaf self = new Operation.Linear(this);
    return Formula.product(self, self);
  }

  /** Returns the constraint that this, less another expression, is at most zero. */
  public Constraint atMost(Expression other) {
    return minus(other).atMost(0);
  }

  /** Returns the constraint that this, less another expression, is at least zero. */
  public Constraint atLeast(Expression other) {
    return minus(other).atLeast(0);
  }

  /** Returns the constraint that this, less another expression, is zero. */
  public Constraint equalTo(Expression other) {
    return minus(other).equalTo(0);
  }

  /**
   * Returns an immutable map of the coefficients that are not zero, in the order in which their
   * variables first occur.
   */
  public Map<Variable, Double> terms() {
    Map<Variable, Double> sums = new LinkedHashMap<>();
    for (int k = 0; k < terms.size; k++) {
      sums.merge(terms.variable(k), terms.coefficient(k), Double::sum);
    }
    sums.values().removeIf(coefficient -> coefficient == 0);
    return Collections.unmodifiableMap(sums);
  }

  /** Returns the part that has no variable. */
  public double constantTerm() {
    return constant;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < terms.size; k++) {
      text.append(terms.coefficient(k)).append(' ').append(terms.variable(k)).append(" + ");
    }
    return text.append(constant).toString();
  }

  static Expression term(double coefficient, Variable variable) {
    return ZERO.withTerm(coefficient, variable);
  }

  static Expression of(Linear linear) {
    return linear instanceof Expression expression ? expression : linear.times(1);
  }

  /** The argument of this name as an expression. */
  static Expression of(Linear linear, String argument) {
    return of(given(linear, argument));
  }

  /** The same with another variable in the place of each, or without the terms that get null. */
  Expression over(Function<Variable, @Nullable Variable> counterpart) {
    TermList<Variable> moved = ZERO.terms;
    for (int k = 0; k < terms.size; k++) {
      Variable variable = counterpart.apply(terms.variable(k));
      moved = variable == null ? moved : moved.plus(terms.coefficient(k), variable);
    }
    return new Expression(moved, constant);
  }

  Expression withTerm(double coefficient, Variable variable) {
    Arguments.finite(coefficient, "coefficient of", variable);
    return new Expression(terms.plus(coefficient, given(variable, "variable")), constant);
  }

  private Expression withMultiple(double factor, Expression other) {
    return new Expression(terms.plus(factor, other.terms), constant + factor * other.constant);
  }

  private static double finite(double value, String role) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a " + role + " in an expression is " + value);
    }
    return value;
  }
}
