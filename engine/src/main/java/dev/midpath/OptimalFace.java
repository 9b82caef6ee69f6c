package dev.midpath;

import dev.midpath.core.Basis;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;

/**
 * Restricts a linear program to its optima, by its bounds alone.
 *
 * <p>By complementary slackness, the optima are the feasible points at which every row and variable
 * with a nonzero dual is at the limit that the dual prices. A row that holds the objective at its
 * optimum says the same, but it depends on those limits and leaves no interior, so that later bases
 * are nearly singular.
 */
final class OptimalFace {
  /** A dual counts if its terms reach this share of the largest in any reduced cost. */
  private static final double NOISE = 1e-10;

  private OptimalFace() {}

  /** The basis stays feasible, and the duals and reduced costs are those of the minimising form. */
  static void restrict(ModelData model, Basis basis, double[] duals, double[] reducedCosts) {
    SparseMatrix matrix = model.toMatrix();
    double[] rowPrices = new double[matrix.rows];
    double largest = 0;
    for (int j = 0; j < matrix.columns; j++) {
      largest = Math.max(largest, Math.abs(model.columns.cost(j)));
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        int i = matrix.index[k];
        double term = duals[i] * Math.abs(matrix.value[k]);
        rowPrices[i] = Math.abs(term) > Math.abs(rowPrices[i]) ? term : rowPrices[i];
        largest = Math.max(largest, Math.abs(term));
      }
    }
    fixPriced(model.rows, basis.row, rowPrices, NOISE * largest);
    fixPriced(model.columns, basis.column, reducedCosts, NOISE * largest);
  }

  private static void fixPriced(Intervals limits, byte[] status, double[] prices, double noise) {
    for (int k = 0; k < limits.size(); k++) {
      if (status[k] == Basis.AT_LOWER && prices[k] > noise) {
        limits.setUpper(k, limits.lower(k));
      } else if (status[k] == Basis.AT_UPPER && prices[k] < -noise) {
        limits.setLower(k, limits.upper(k));
      }
    }
  }
}
