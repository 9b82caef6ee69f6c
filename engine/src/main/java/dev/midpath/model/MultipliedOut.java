package dev.midpath.model;

import dev.midpath.core.Functions;
import dev.midpath.core.Hessian;
import dev.midpath.function.Node;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Map;

/**
 * Restates a model in the form that MPS and LP files hold, where functions are sums of products.
 */
public final class MultipliedOut {
  private MultipliedOut() {}

  /**
   * The model itself if it has no function. Otherwise a copy, without starts, in which the linear
   * terms and constants of each product have joined those of its row, and the objective has no
   * function. All functions must {@link Terms#isQuadratic be quadratic}.
   *
   * @throws ArithmeticException if a term overflows; the message names its row
   */
  public static ModelData of(ModelData model) {
    if (model.nonlinear.isEmpty()) {
      return model;
    }
    ModelData copy = withoutFunctions(model);
    for (Map.Entry<Integer, Node> function : model.nonlinear.byRow().entrySet()) {
      int row = function.getKey();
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

  private static ModelData withoutFunctions(ModelData model) {
    ModelData copy = new ModelData();
    copyLimits(model.rows, copy.rows);
    copyLimits(model.columns, copy.columns);
    SparseMatrix matrix = model.toMatrix();
    for (int j = 0; j < matrix.columns; j++) {
      copy.columns.setCost(j, model.columns.cost(j));
      copy.columns.setInteger(j, model.columns.isInteger(j));
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        copy.entries.add(matrix.index[k], j, matrix.value[k]);
      }
    }
    Hessian hessian = model.toStatedHessian();
    for (int j = 0; j < hessian.order(); j++) {
      copy.quadratic.add(j, j, hessian.diagonal[j]);
      for (int k = hessian.below.start[j]; k < hessian.below.start[j + 1]; k++) {
        copy.quadratic.add(hessian.below.index[k], j, hessian.below.value[k]);
      }
    }
    copy.semiContinuous.addAll(model.semiContinuous);
    copy.sets.addAll(model.sets);
    copy.indicators.putAll(model.indicators);
    copy.maximising = model.maximising;
    copy.objectiveConstant = model.objectiveConstant;
    return copy;
  }

  private static void copyLimits(Intervals from, Intervals to) {
    for (int k = 0; k < from.size(); k++) {
      to.setLimits(to.add(from.names().get(k)), from.lower(k), from.upper(k));
    }
  }
}
