package dev.midpath;

import dev.midpath.core.Conditions;
import dev.midpath.model.ModelData;
import org.jspecify.annotations.Nullable;

/**
 * A handle on one row of a {@link Model}: a sum of terms held between two limits. The methods that
 * change the row return it, so that calls chain. Two handles on the same row are equal.
 */
public final class Row {
  private final ModelData model;
  private final int row;

  Row(ModelData model, int row) {
    this.model = model;
    this.row = row;
  }

  /** Adds {@code coefficient} times {@code variable}. Terms in the same variable add up. */
  public Row term(double coefficient, Variable variable) {
    if (!variable.belongsTo(model)) {
      throw refusal("variable '" + variable.name() + "' belongs to another model");
    }
    if (!Double.isFinite(coefficient)) {
      throw refusal("the coefficient of '" + variable.name() + "' is " + coefficient);
    }
    model.entries.add(row, variable.index(), coefficient);
    return this;
  }

  /** Sets the upper limit and leaves the lower one as it is. */
  public Row atMost(double upper) {
    return between(model.rows.lower(row), upper);
  }

  /** Sets the lower limit and leaves the upper one as it is. */
  public Row atLeast(double lower) {
    return between(lower, model.rows.upper(row));
  }

  /** Sets both limits to one value. */
  public Row equalTo(double value) {
    return between(value, value);
  }

  /** Sets both limits. */
  public Row between(double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw refusal("a limit is NaN");
    }
    model.rows.setLimits(row, lower, upper);
    return this;
  }

  /** Makes the row hold only while a binary variable has this value, 0 or 1. */
  public Row onlyIf(Variable binary, int value) {
    if (!binary.belongsTo(model)) {
      throw refusal("variable '" + binary.name() + "' belongs to another model");
    }
    if (!model.isBinary(binary.index())) {
      throw refusal("the indicator '" + binary.name() + "' is not binary");
    }
    if (value != 0 && value != 1) {
      throw refusal("the indicator's value is " + value + ", not 0 or 1");
    }
    if (model.indicators.putIfAbsent(row, new Conditions.Indicator(row, binary.index(), value == 1))
        != null) {
      throw refusal("there is an indicator already");
    }
    return this;
  }

  /** Returns the row's name. */
  public String name() {
    return model.rows.names().get(row);
  }

  int index() {
    return row;
  }

  boolean belongsTo(ModelData owner) {
    return model == owner;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row that && that.belongsTo(model) && that.row == row;
  }

  @Override
  public int hashCode() {
    return row;
  }

  @Override
  public String toString() {
    return name();
  }

  private IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException("in row '" + name() + "', " + cause);
  }
}
