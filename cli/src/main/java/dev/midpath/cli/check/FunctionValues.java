package dev.midpath.cli.check;

import dev.midpath.function.Node;
import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A model's functions at one point, computed from their graphs and not by the solver's tapes. Sums,
 * products and small whole powers are exact. Any other step takes a double and gives one.
 */
final class FunctionValues {
  /**
   * @param rounding how far it can have moved when a true solution, its data and those steps were
   *     rounded
   */
  record Value(BigDecimal number, double rounding) {
    double size() {
      return Math.abs(number.doubleValue());
    }
  }

  private static final Value ZERO = new Value(BigDecimal.ZERO, 0);
  private static final Value ONE = new Value(BigDecimal.ONE, 0);

  /** Nested powers multiply the digits, so a longer product is rounded to a double. */
  private static final int MOST_DIGITS = 10_000;

  private static final int MOST_EXACT_POWER = 16;

  private final ExactModel model;
  private final double[] x;
  private final IdentityHashMap<Node, Value> known = new IdentityHashMap<>();
  private boolean usedDoubles;

  FunctionValues(ExactModel model, double[] x) {
    this.model = model;
    this.x = x;
  }

  /** Zero for a row without a function, and null where the function has no finite value. */
  @Nullable Value ofRow(int row) {
    Node function = model.data.functions.get(row);
    return function == null ? ZERO : of(function);
  }

  boolean usedDoubles() {
    return usedDoubles;
  }

  private @Nullable Value of(Node node) {
    Value value = known.get(node);
    if (value != null) {
      return value;
    }
    Value[] children = new Value[node.children.length];
    for (int k = 0; k < children.length; k++) {
      Value child = of(node.children[k]);
      if (child == null) {
        return null;
      }
      children[k] = child;
    }
    value =
        switch (node.kind) {
          case VARIABLE ->
              new Value(
                  new BigDecimal(x[node.column]), model.roundingOf(node.column, x[node.column]));
          case SUM -> sum(node, children);
          case MONOMIAL -> monomial(children, node.weights);
          case EXP -> inDoubles(Math::exp, children[0]);
          case LOG -> inDoubles(Math::log, children[0]);
        };
    if (value == null || !Double.isFinite(value.size())) {
      return null;
    }
    known.put(node, value);
    return value;
  }

  private static Value sum(Node node, Value[] terms) {
    Value sum = datum(node.constant);
    for (int k = 0; k < terms.length; k++) {
      Value term = product(datum(node.weights[k]), terms[k]);
      sum = new Value(sum.number.add(term.number), sum.rounding + term.rounding);
    }
    return sum;
  }

  private @Nullable Value monomial(Value[] bases, double[] exponents) {
    Value product = ONE;
    for (int k = 0; k < bases.length && product != null; k++) {
      Value factor = power(bases[k], exponents[k]);
      product = factor == null ? null : shortened(product(product, factor));
    }
    return product;
  }

  private @Nullable Value power(Value base, double exponent) {
    if (exponent != Math.rint(exponent) || exponent < 0 || exponent > MOST_EXACT_POWER) {
      return inDoubles(value -> Math.pow(value, exponent), base);
    }
    Value power = ONE;
    for (int k = 0; k < exponent; k++) {
      power = product(power, base);
    }
    return power;
  }

  private @Nullable Value shortened(Value value) {
    boolean isLong = Math.max(value.number.precision(), value.number.scale()) > MOST_DIGITS;
    return isLong ? inDoubles(same -> same, value) : value;
  }

  private @Nullable Value inDoubles(DoubleUnaryOperator step, Value argument) {
    usedDoubles = true;
    double at = argument.number.doubleValue();
    double result = step.applyAsDouble(at);
    if (!Double.isFinite(result)) {
      return null;
    }
    // The lesser change, since a pole on one side must not excuse everything.
    double reach = argument.rounding + Math.ulp(at);
    double up = Math.abs(step.applyAsDouble(at + reach) - result);
    double down = Math.abs(step.applyAsDouble(at - reach) - result);
    double moved = Double.isNaN(down) ? up : Math.min(up, down);
    return new Value(new BigDecimal(result), finiteOrZero(moved) + Math.ulp(result));
  }

  private static Value product(Value one, Value other) {
    double moved = one.size() * other.rounding + other.size() * one.rounding;
    return new Value(one.number.multiply(other.number), finiteOrZero(moved));
  }

  private static Value datum(double number) {
    return new Value(new BigDecimal(number), ExactModel.roundingOf(number));
  }

  private static double finiteOrZero(double rounding) {
    return Double.isFinite(rounding) ? rounding : 0;
  }
}
