package dev.midpath;

import static dev.midpath.model.Arguments.given;
import static dev.midpath.model.Arguments.refusalInRow;
import static dev.midpath.model.Arguments.requireLimits;

import dev.midpath.core.Conditions;
import dev.midpath.model.LargeSums;
import dev.midpath.model.ModelData;
import dev.midpath.model.Serials;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A handle on one row of a {@link Model}: a sum of terms, and perhaps a nonlinear function, held
 * between two limits. The methods that change the row return it, so that calls chain. Two handles
 * on the same row are equal.
 *
 * <p>A handle outlives the removal of other rows. Once its own is removed, it serves only to read
 * earlier results, and its methods throw {@link IllegalStateException}.
 */
public final class Row extends Handle {
  /**
   * The condition under which a row holds.
   *
   * @param binary the variable that switches the row
   * @param value 0 or 1
   */
  public record Indicator(Variable binary, int value) {}

  Row(ModelData model, int row) {
    this(model, model.rows.serials(), row);
  }

  Row(ModelData model, Serials serials, int row) {
    super(model, model.rows, serials.serialAt(row));
  }

  /** Adds {@code coefficient} times {@code variable}. Terms in the same variable add up. */
  public Row term(double coefficient, Variable variable) {
    if (!model.entries.add(index(), column(coefficient, variable), coefficient)) {
      throw refusalInRow(this, overflow(variable));
    }
    return this;
  }

  /**
   * Replaces the row's linear terms in {@code variable} by this one. A coefficient of zero leaves
   * none.
   */
  public Row setTerm(double coefficient, Variable variable) {
    model.entries.set(index(), column(coefficient, variable), coefficient);
    return this;
  }

  /**
   * Returns the linear terms as they are now: an immutable map of the coefficients that are not
   * zero, in the order of the variables.
   */
  public Map<Variable, Double> terms() {
    return byHandle(model.termsOfRow(index()), column -> new Variable(model, column));
  }

  /** Returns the coefficient of a variable among the linear terms, which is zero if it has none. */
  public double coefficient(Variable variable) {
    return model.coefficient(index(), column(1, variable));
  }

  /** Returns what the row adds to its linear terms, if it is quadratic or nonlinear. */
  public Optional<Formula> function() {
    return StoredFunction.of(model, index());
  }

  /** Sets the upper limit and leaves the lower one as it is. */
  public Row atMost(double upper) {
    return between(lower(), upper);
  }

  /** Sets the lower limit and leaves the upper one as it is. */
  public Row atLeast(double lower) {
    return between(lower, upper());
  }

  /** Sets both limits to one value. */
  public Row equalTo(double value) {
    return between(value, value);
  }

  /** Sets both limits. */
  public Row between(double lower, double upper) {
    requireLimits(this, lower, upper);
    model.rows.setLimits(index(), lower, upper);
    return this;
  }

  /** Returns the lower limit, or minus infinity. */
  public double lower() {
    return model.rows.lower(index());
  }

  /** Returns the upper limit, or infinity. */
  public double upper() {
    return model.rows.upper(index());
  }

  /**
   * Makes the row hold only while a binary variable has this value, 0 or 1. The row must be linear.
   */
  public Row onlyIf(Variable binary, int value) {
    int row = index();
    int column = column(1, given(binary, "binary"));
    if (!model.isBinary(column)) {
      throw refusalInRow(this, "the indicator '" + binary.name() + "' is not binary");
    }
    if (model.nonlinear.has(row)) {
      throw refusalInRow(this, "there is a nonlinear function, so there can be no indicator");
    }
    if (value != 0 && value != 1) {
      throw refusalInRow(this, "the indicator's value is " + value + ", not 0 or 1");
    }
    if (model.indicators.putIfAbsent(row, new Conditions.Indicator(row, column, value == 1))
        != null) {
      throw refusalInRow(this, "there is an indicator already");
    }
    return this;
  }

  /** Returns what was given to {@link #onlyIf}, if anything was. */
  public Optional<Indicator> indicator() {
    return Optional.ofNullable(model.indicators.get(index()))
        .map(on -> new Indicator(new Variable(model, on.column()), on.whenOne() ? 1 : 0));
  }

  /**
   * Returns the row for people to read, such as {@code gate: make - 80 open <= 0}. A long function
   * is cut short. {@link #toString} gives the name alone.
   */
  public String algebra() {
    return AlgebraText.of(this);
  }

  /** Places the row's activity in a basis to start from, as {@link Variable#startStatus} does. */
  public Row startStatus(BasisStatus status) {
    model.rowStatus.put(index(), given(status, "status").code());
    model.statusesGiven++;
    return this;
  }

  /** Returns the row's name. */
  public String name() {
    return model.rows.names().get(index());
  }

  /** Returns the row's place in the model, from zero. Removing an earlier one lowers it. */
  public int index() {
    return presentIndex();
  }

  /** Why a term may not go into a model, or null if it may. */
  static @Nullable String fault(ModelData model, double coefficient, Variable variable) {
    String absence = variable.absenceFrom(model);
    return absence != null || Double.isFinite(coefficient)
        ? absence
        : "the coefficient of '" + variable + "' is " + coefficient;
  }

  /** Why an expression may not become a row or the objective of a model, or null if it may. */
  static @Nullable String fault(ModelData model, Expression expression) {
    LargeSums sums = new LargeSums();
    for (int k = 0; k < expression.terms.size; k++) {
      Variable variable = expression.terms.variable(k);
      String fault = fault(model, expression.terms.coefficient(k), variable);
      if (fault != null) {
        return fault;
      }
      if (!sums.add(0, variable.index(), expression.terms.coefficient(k))) {
        return overflow(variable);
      }
    }
    double constant = expression.constant;
    return Double.isFinite(constant) ? null : "the constant is " + constant;
  }

  /** Refuses an expression that has a {@link #fault}, saying that it is in this place. */
  static void requireFit(ModelData model, Expression expression, String place) {
    String fault = fault(model, expression);
    if (fault != null) {
      throw new IllegalArgumentException("in " + place + ", " + fault);
    }
  }

  static String overflow(Variable variable) {
    return "the sum of the coefficients of '" + variable + "' overflows";
  }

  private int column(double coefficient, Variable variable) {
    String fault = fault(model, coefficient, given(variable, "variable"));
    if (fault != null) {
      throw refusalInRow(this, fault);
    }
    return variable.index();
  }
}
