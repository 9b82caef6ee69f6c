package dev.midpath;

import static dev.midpath.model.Arguments.given;
import static dev.midpath.model.Arguments.requireBounds;

import dev.midpath.model.Arguments;
import dev.midpath.model.ModelData;
import dev.midpath.model.Serials;

/**
 * A handle on one variable of a {@link Model}. The methods that change the variable return it, so
 * that calls chain. Two handles on the same variable are equal.
 *
 * <p>A handle outlives the removal of other variables. Once its own is removed, it serves only to
 * read earlier results, and its methods throw {@link IllegalStateException}.
 */
public final class Variable extends Handle {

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

  /**
   * Suggests a value for a mixed-integer search to start from. The integer variables that have one
   * are fixed at it, and the solver completes the rest.
   */
  public Variable start(double value) {
    model.start.put(index(), Arguments.finite(value, "start of variable", this));
    model.startsGiven++;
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

  /** Returns the expression that is this variable times a coefficient. */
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
