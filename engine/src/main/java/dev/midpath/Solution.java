package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.solve.Pool;
import java.util.Arrays;

/** Values of a model's variables that passed the check of feasibility. It is immutable. */
public final class Solution {
  private final Snapshot model;
  private final Pool.Member point;

  Solution(Snapshot model, Pool.Member point) {
    this.model = model;
    this.point = point;
  }

  /** The same for a model whose columns are the first of this one's. */
  Solution seenFrom(Snapshot original) {
    return new Solution(original.inSense(model.maximising), point);
  }

  /** Returns the objective value, the constant included. */
  public double objective() {
    return model.signed(point.objective);
  }

  /**
   * Returns a variable's value.
   *
   * @throws IllegalArgumentException if the variable was not in the model when it was solved
   */
  public double value(Variable variable) {
    return point.x[model.index(variable)];
  }

  /**
   * Returns an expression's value.
   *
   * @throws IllegalArgumentException if one of its variables was not in the model when it was
   *     solved
   */
  public double value(Expression expression) {
    given(expression, "expression");
    double sum = expression.constant;
    for (int k = 0; k < expression.terms.size; k++) {
      sum += expression.terms.coefficient(k) * value(expression.terms.variable(k));
    }
    return sum;
  }

  /** Returns a new array of all values, by the indices that the variables had in the solve. */
  public double[] values() {
    return Arrays.copyOf(point.x, model.columns.count());
  }

  @Override
  public String toString() {
    return "objective " + objective();
  }
}
