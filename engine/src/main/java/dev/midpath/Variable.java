package dev.midpath;

import static dev.midpath.model.Arguments.given;
import static dev.midpath.model.Arguments.requireBounds;

import dev.midpath.model.Arguments;
import dev.midpath.model.ModelData;
import dev.midpath.model.Serials;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A handle on one variable of a {@link Model}. The methods that change the variable return it, so
 * that calls chain. Those of {@link Linear} build expressions and constraints, and change nothing.
 * Two handles on the same variable are equal.
 *
 * <p>A handle outlives the removal of other variables. Once its own is removed, it serves only to
 * read earlier results, and its methods throw {@link IllegalStateException}.
 */
public final class Variable extends Handle implements Linear {

  Variable(ModelData model, int column) {
    this(model, model.columns.serials(), column);
  }

  Variable(ModelData model, Serials serials, int column) {
    super(model, model.columns, serials.serialAt(column));
  }

  /** Sets the variable's coefficient in the linear part of the objective. */
  public Variable cost(double cost) {
    model.columns.setCost(index(), Arguments.finite(cost, "cost of variable", this));
    return this;
  }

  /** Returns the variable's coefficient in the linear part of the objective. */
  public double cost() {
    return model.columns.cost(index());
  }

  /** Sets both bounds. Those of a row's indicator must stay between 0 and 1. */
  public Variable bounds(double lower, double upper) {
    requireBounds(this, lower, upper);
    if (lower < 0 || upper > 1) {
      requireNoIndicator();
    }
    model.columns.setLimits(index(), lower, upper);
    return this;
  }

  /** Returns the lower bound, or minus infinity. */
  public double lower() {
    return model.columns.lower(index());
  }

  /** Returns the upper bound, or infinity. */
  public double upper() {
    return model.columns.upper(index());
  }

  /** Sets whether the variable takes only whole numbers. A row's indicator must. */
  public Variable integer(boolean integer) {
    if (!integer) {
      requireNoIndicator();
    }
    model.columns.setInteger(index(), integer);
    return this;
  }

  /** Returns whether the variable takes only whole numbers. */
  public boolean isInteger() {
    return model.columns.isInteger(index());
  }

  /** Returns whether the variable may be zero as well as between its bounds. */
  public boolean isSemiContinuous() {
    return model.semiContinuous.contains(index());
  }

  /**
   * Sets the branching priority, which is zero at first. The search branches on a fractional
   * variable of the highest priority.
   */
  public Variable priority(int priority) {
    model.priorities.compute(index(), (column, old) -> priority == 0 ? null : priority);
    return this;
  }

  /** Returns the branching priority. */
  public int priority() {
    return model.priorities.getOrDefault(index(), 0);
  }

  /**
   * Returns the variable's column as it is now: an immutable map of its coefficients that are not
   * zero, in the order of the rows.
   */
  public Map<Row, Double> terms() {
    return byHandle(model.termsOfColumn(index()), row -> new Row(model, row));
  }

  /**
   * Suggests a value for a mixed-integer search to start from. The integer variables that have one
   * are fixed at it, and the solver completes the rest.
   */
  public Variable start(double value) {
    model.start.put(index(), Arguments.finite(value, "start of variable", this));
    model.startsGiven++;
    return this;
  }

  /** Returns the value to start from, if one was given. */
  public OptionalDouble start() {
    Double value = model.start.get(index());
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Takes back the value to start from. {@link Model#clearStart} takes back all. */
  public Variable clearStart() {
    if (model.start.remove(index()) != null) {
      model.startsGiven++;
    }
    return this;
  }

  /**
   * Places the variable in a basis for the simplex method to start a linear program from. Where any
   * variable or row has a place, the other variables are nonbasic and the other rows basic. The
   * solver mends what is not a basis, and does not presolve.
   */
  public Variable startStatus(BasisStatus status) {
    model.columnStatus.put(index(), given(status, "status").code());
    model.statusesGiven++;
    return this;
  }

  /** Returns one less this variable, which for a binary is its negation. */
  public Expression not() {
    return times(-1).plus(1);
  }

  @Override
  public Expression times(double coefficient) {
    return Expression.term(coefficient, this);
  }

  /** Returns the product of this variable and another, or itself. */
  public Formula times(Variable other) {
    return Formula.product(new Operation.Single(this), new Operation.Single(given(other, "other")));
  }

  /** Returns the product of this variable and an expression. */
  public Formula times(Expression expression) {
    return Formula.product(
        new Operation.Single(this), new Operation.Linear(given(expression, "expression")));
  }

  /** Returns this variable times itself. */
  public Formula squared() {
    Operation.Leaf self = new Operation.Single(this);
    return Formula.product(self, self);
  }

  /** Returns the variable's name. */
  public String name() {
    return model.columns.names().get(index());
  }

  /** Returns the variable's place in the model, from zero. Removing an earlier one lowers it. */
  public int index() {
    return presentIndex();
  }

  private void requireNoIndicator() {
    if (model.isIndicator(index())) {
      throw new IllegalArgumentException(
          "variable '" + name() + "' is a row's indicator, and must stay binary");
    }
  }
}
