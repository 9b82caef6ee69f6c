package dev.midpath.simplex;

import dev.midpath.core.AccurateSum;
import dev.midpath.core.Scaling;
import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * Iterative refinement of a tableau's basic values and duals (Wilkinson).
 *
 * <p>Residuals are summed in twice the working precision, so the steps converge to the basis's own
 * solution, rounded, as long as the factors get one digit right. A residual is magnified before it
 * is solved for, because the solves drop what is small.
 */
final class Refinement {
  private static final int MOST_STEPS = 6;

  /** After a step below this share of the values, the next would be lost in their rounding. */
  private static final double SETTLED = 1e-11;

  private final Tableau tableau;
  private final SimplexForm form;
  private final ExtensibleMatrix matrix;
  private final SparseVector step;
  private final AccurateSum sum = new AccurateSum();
  private final double[] residual;
  private final double[] lost;

  Refinement(Tableau tableau, SparseVector scratch) {
    this.tableau = tableau;
    form = tableau.form;
    matrix = form.matrix;
    step = scratch;
    residual = new double[matrix.rowCapacity];
    lost = new double[matrix.rowCapacity];
  }

  void refineValues() {
    boolean moving = true;
    for (int steps = 0; moving && steps < MOST_STEPS; steps++) {
      sumRows();
      double unit = magnifyResidual();
      tableau.factor.solve(step);
      moving = false;
      for (int k = 0; k < step.count; k++) {
        int r = step.index[k];
        tableau.basicValue[r] += unit * step.value[r];
        moving |= isLarge(unit * step.value[r], tableau.basicValue[r]);
      }
    }
  }

  /** The reduced costs must be priced afterwards. */
  void refineDuals() {
    boolean moving = true;
    for (int steps = 0; moving && steps < MOST_STEPS; steps++) {
      for (int r = 0; r < form.rows(); r++) {
        residual[r] = reducedCost(tableau.basic[r]);
      }
      double unit = magnifyResidual();
      tableau.factor.solveTransposed(step);
      moving = false;
      for (int k = 0; k < step.count; k++) {
        int i = step.index[k];
        tableau.duals.add(i, unit * step.value[i]);
        moving |= isLarge(unit * step.value[i], tableau.duals.value[i]);
      }
    }
  }

  /** Sets the residual to −(Ax + s). */
  private void sumRows() {
    double[] value = tableau.value;
    for (int r = 0; r < form.rows(); r++) {
      value[tableau.basic[r]] = tableau.basicValue[r];
    }
    Arrays.fill(lost, 0, form.rows(), 0);
    System.arraycopy(value, form.columns, residual, 0, form.rows());
    for (int j = 0; j < form.columns; j++) {
      for (int k = matrix.start[j]; value[j] != 0 && k < matrix.start[j + 1]; k++) {
        int i = matrix.index[k];
        lost[i] += AccurateSum.lostByAdding(residual[i], matrix.value[k], value[j]);
        residual[i] += matrix.value[k] * value[j];
      }
    }
    for (int i = 0; i < form.rows(); i++) {
      residual[i] = -(residual[i] + lost[i]);
    }
  }

  private double reducedCost(int j) {
    double[] duals = tableau.duals.value;
    if (j >= form.columns) {
      return tableau.cost[j] - duals[j - form.columns];
    }
    sum.start(tableau.cost[j]);
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      sum.add(-matrix.value[k], duals[matrix.index[k]]);
    }
    return sum.value();
  }

  /** Loads the residual into the step in units of its largest entry, and returns that unit. */
  private double magnifyResidual() {
    double largest = 0;
    for (int i = 0; i < form.rows(); i++) {
      largest = Math.max(largest, Math.abs(residual[i]));
    }
    double unit = largest > 0 && largest < 1 ? Scaling.nearestPowerOfTwo(largest) : 1;
    step.clear();
    for (int i = 0; i < form.rows(); i++) {
      if (residual[i] != 0) {
        step.add(i, residual[i] / unit);
      }
    }
    return unit;
  }

  private static boolean isLarge(double change, double value) {
    return Math.abs(change) > SETTLED * (1 + Math.abs(value));
  }
}
