package dev.midpath.model;

import dev.midpath.core.Functions;
import dev.midpath.function.Node;
import java.util.Map;

/**
 * Restates a model in the form that MPS and LP files hold, where functions are sums of products.
 */
public final class MultipliedOut {
  private MultipliedOut() {}

  /**
   * The model itself if it has no function. Otherwise a copy in which the linear terms and
   * constants of each product have joined those of its row, and the objective has no function. All
   * functions must {@link Terms#isQuadratic be quadratic}.
   *
   * @throws ArithmeticException if a term overflows; the message names its row
   */
  public static ModelData of(ModelData model) {
    if (model.nonlinear.isEmpty()) {
      return model;
    }
    ModelData copy = new ModelData();
    model.copyTo(copy);
    for (Map.Entry<Integer, Node> function : model.nonlinear.byRow().entrySet()) {
      int row = function.getKey();
      copy.nonlinear.set(row, null);
      try {
        Terms terms = Terms.multipliedOut(function.getValue());
        if (row == Functions.OBJECTIVE) {
          terms.addToObjective(copy);
        } else {
          terms.addToRow(copy, row);
          copy.rows.subtract(row, terms.constant);
        }
      } catch (ArithmeticException overflow) {
        throw new ArithmeticException(model.describeRow(row) + ", where " + overflow.getMessage());
      }
    }
    return copy;
  }
}
