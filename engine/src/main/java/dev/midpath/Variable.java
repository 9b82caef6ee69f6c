package dev.midpath;

import dev.midpath.model.ModelData;
import org.jspecify.annotations.Nullable;

/** A handle on one variable of a {@link Model}. Two handles on the same variable are equal. */
public final class Variable {
  private final ModelData model;
  private final int column;

  Variable(ModelData model, int column) {
    this.model = model;
    this.column = column;
  }

  /** Sets the variable's coefficient in the objective. Returns this variable. */
  public Variable cost(double cost) {
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException("the cost of variable '" + name() + "' is " + cost);
    }
    model.columns.setCost(column, cost);
    return this;
  }

  /**
   * Suggests a value for a mixed-integer search to start from. The integer variables that have one
   * are fixed at it, and the solver completes the rest. Returns this variable.
   */
  public Variable start(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("the start of variable '" + name() + "' is " + value);
    }
    model.start.put(column, value);
    return this;
  }

  /** Returns the variable's name. */
  public String name() {
    return model.columns.names().get(column);
  }

  int index() {
    return column;
  }

  boolean belongsTo(ModelData owner) {
    return model == owner;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && that.belongsTo(model) && that.column == column;
  }

  @Override
  public int hashCode() {
    return column;
  }

  @Override
  public String toString() {
    return name();
  }
}
