package dev.midpath.crossover;

import dev.midpath.core.LpSolution;
import dev.midpath.simplex.SimplexForm;

/**
 * An interior solution made exactly complementary, in the simplex method's scaled variables.
 *
 * <p>A variable whose reduced cost outweighs its distance to the bound that it prices goes to that
 * bound; any other loses its reduced cost. That changes the right-hand side and the costs by very
 * little if the solution had converged. The pushes keep complementarity, so they end at a basis
 * that is optimal for those slightly changed data.
 */
final class Partition {
  final double[] value;
  final double[] reduced;
  private final SimplexForm form;

  Partition(SimplexForm form, LpSolution interior) {
    this.form = form;
    value = new double[form.variables()];
    reduced = new double[form.variables()];
    double[] y = new double[form.rows()];
    for (int i = 0; i < y.length; i++) {
      y[i] = interior.y[i] / form.dualUnit(i);
    }
    for (int j = 0; j < form.columns; j++) {
      value[j] = interior.x[j] / form.unit[j];
      for (int k = form.matrix.start[j]; k < form.matrix.start[j + 1]; k++) {
        value[form.columns + form.matrix.index[k]] -= form.matrix.value[k] * value[j];
      }
    }
    for (int j = 0; j < value.length; j++) {
      reduced[j] = form.cost[j] - form.matrix.columnDot(j, y);
      setValue(j, value[j]);
      double priced = reduced[j] > 0 ? form.lower[j] : form.upper[j];
      if (Math.abs(value[j] - priced) <= Math.abs(reduced[j])) {
        value[j] = priced;
      } else {
        reduced[j] = 0;
      }
    }
  }

  boolean atLower(int j) {
    return value[j] == form.lower[j];
  }

  boolean atUpper(int j) {
    return value[j] == form.upper[j];
  }

  /** The nearer bound, or zero for a variable without one. */
  double restingPlace(int j) {
    double nearer =
        value[j] - form.lower[j] <= form.upper[j] - value[j] ? form.lower[j] : form.upper[j];
    return Double.isFinite(nearer) ? nearer : 0;
  }

  /** Sets a value, kept within its bounds. */
  void setValue(int j, double newValue) {
    value[j] = Math.max(form.lower[j], Math.min(form.upper[j], newValue));
  }

  /** Sets a reduced cost, kept to the signs that the variable's value allows. */
  void setReduced(int j, double newReduced) {
    reduced[j] = (newReduced > 0 ? atLower(j) : atUpper(j)) ? newReduced : 0;
  }
}
