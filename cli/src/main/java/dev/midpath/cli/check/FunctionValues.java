package dev.midpath.cli.check;

import dev.midpath.Expression;
import dev.midpath.Formula;
import dev.midpath.Variable;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A model's functions at one point, computed from their formulas and not by the solver's tapes.
 * Sums, products and small whole powers are exact. Any other step takes a double and gives one.
 *
 * <p>A zero may outweigh an infinite factor, as in x log x and x² / z. So each value has an order,
 * the power of a small number that it is like if every zero is that number.
 */
final class FunctionValues implements Formula.Visitor<FunctionValues.Value> {
  /**
   * @param rounding how far it can have moved when a true solution, its data and those steps were
   *     rounded
   * @param order below zero if the value is not finite, and the number is then only its sign
   */
  record Value(BigDecimal number, double rounding, double order) {
    Value(BigDecimal number, double rounding) {
      this(number, rounding, number.signum() == 0 ? 1 : 0);
    }

    double size() {
      return Math.abs(number.doubleValue());
    }
  }

  private static final Value ZERO = new Value(BigDecimal.ZERO, 0, Double.POSITIVE_INFINITY);
  private static final Value ONE = new Value(BigDecimal.ONE, 0);

  /** Nested powers multiply the digits, so a longer product is rounded to a double. */
  private static final int MOST_DIGITS = 10_000;

  private static final int MOST_EXACT_POWER = 16;

  /** The order of a logarithm at zero or infinity, and of 0 / 0. Any power outweighs it. */
  private static final double SLOW = -1e-9;

  private final ExactModel model;
  private final double[] x;
  private boolean usedDoubles;

  /** Whether some step of the function in hand had no finite value. Zero then stands in for it. */
  private boolean isUndefined;

  FunctionValues(ExactModel model, double[] x) {
    this.model = model;
    this.x = x;
  }

  /** Zero for no function, and null where the function has no finite value. */
  @Nullable Value of(Optional<Formula> function) {
    isUndefined = false;
    Value value = function.map(formula -> formula.accept(this)).orElse(ZERO);
    return isUndefined || value.order < 0 ? null : value;
  }

  boolean usedDoubles() {
    return usedDoubles;
  }

  @Override
  public Value linear(Expression expression) {
    Value sum = datum(expression.constantTerm());
    for (Map.Entry<Variable, Double> term : expression.terms().entrySet()) {
      int j = term.getKey().index();
      sum = sum(sum, term.getValue(), new Value(new BigDecimal(x[j]), model.roundingOf(j, x[j])));
    }
    return sum;
  }

  @Override
  public Value sum(Value left, double factor, Value right) {
    Value term = factor == 0 ? ZERO : times(datum(factor), right);
    double order = Math.min(left.order, term.order);
    if (order < 0) {
      return left.order < term.order ? left : term;
    }
    Value sum = finite(new Value(left.number.add(term.number), left.rounding + term.rounding));
    return order > 0 ? new Value(sum.number, sum.rounding, order) : sum;
  }

  @Override
  public Value product(Value left, Value right) {
    return shortened(times(left, right));
  }

  @Override
  public Value quotient(Value dividend, Value divisor) {
    return product(dividend, power(divisor, -1));
  }

  @Override
  public Value power(Value base, double exponent) {
    if (base.order < 0 || (base.order > 0 && exponent < 0)) {
      boolean isRoot = exponent != Math.rint(exponent);
      isUndefined |= base.order < 0 && (exponent < 0 || (isRoot && base.number.signum() < 0));
      boolean isNegative = base.number.signum() < 0 && exponent % 2 != 0;
      return new Value(BigDecimal.valueOf(isNegative ? -1 : 1), 0, base.order * exponent);
    }
    if (exponent != Math.rint(exponent) || exponent < 0 || exponent > MOST_EXACT_POWER) {
      Value power = inDoubles(value -> Math.pow(value, exponent), base);
      return base.order > 0
          ? new Value(power.number, power.rounding, base.order * exponent)
          : power;
    }
    Value power = ONE;
    for (int k = 0; k < exponent; k++) {
      power = times(power, base);
    }
    return shortened(power);
  }

  @Override
  public Value exp(Value argument) {
    isUndefined |= argument.order < 0;
    return inDoubles(Math::exp, argument);
  }

  @Override
  public Value log(Value argument) {
    if (argument.order != 0 && argument.number.signum() >= 0) {
      return new Value(BigDecimal.valueOf(argument.order > 0 ? -1 : 1), 0, SLOW);
    }
    return inDoubles(Math::log, argument);
  }

  private Value shortened(Value value) {
    boolean isLong = Math.max(value.number.precision(), value.number.scale()) > MOST_DIGITS;
    return isLong ? inDoubles(same -> same, value) : finite(value);
  }

  private Value finite(Value value) {
    isUndefined |= !Double.isFinite(value.size());
    return isUndefined ? ZERO : value;
  }

  private Value inDoubles(DoubleUnaryOperator step, Value argument) {
    usedDoubles = true;
    double at = argument.number.doubleValue();
    double result = step.applyAsDouble(at);
    if (!Double.isFinite(result)) {
      isUndefined = true;
      return ZERO;
    }
    // The lesser change, since a pole on one side must not excuse everything.
    double reach = argument.rounding + Math.ulp(at);
    double up = Math.abs(step.applyAsDouble(at + reach) - result);
    double down = Math.abs(step.applyAsDouble(at - reach) - result);
    double moved = Double.isNaN(down) ? up : Math.min(up, down);
    return new Value(new BigDecimal(result), finiteOrZero(moved) + Math.ulp(result));
  }

  private static Value times(Value one, Value other) {
    double moved = one.size() * other.rounding + other.size() * one.rounding;
    double order = one.order + other.order;
    BigDecimal number = one.number.multiply(other.number);
    if (order == 0 && one.order != 0) {
      return new Value(BigDecimal.ONE, 0, SLOW);
    }
    return new Value(
        order < 0 ? BigDecimal.valueOf(number.signum()) : number, finiteOrZero(moved), order);
  }

  private static Value datum(double number) {
    return number == 0 ? ZERO : new Value(new BigDecimal(number), ExactModel.roundingOf(number));
  }

  private static double finiteOrZero(double rounding) {
    return Double.isFinite(rounding) ? rounding : 0;
  }
}
