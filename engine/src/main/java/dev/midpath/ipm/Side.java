package dev.midpath.ipm;

import dev.midpath.linalg.dense.ArrayKernels;

/**
 * The side of an LP on which the projective method iterates. The method is the same on both.
 *
 * <p>It keeps one side of the {@link Iterate} positive and moves only that: x with the slacks, or y
 * with the barriers' duals. The other side holds its last estimate of the multipliers. In a
 * direction, the other side holds the multipliers of the projection. Both sides minimise, so the
 * dual's objective has its sign turned.
 */
abstract sealed class Side {
  final StandardForm form;
  final Barriers barriers;
  final Iterate point;
  final Residuals residuals;
  final ArrayKernels arrays;

  private Side(InteriorParts parts) {
    form = parts.form();
    barriers = parts.barriers();
    point = parts.point();
    residuals = parts.residuals();
    arrays = parts.sweeps().arrays;
  }

  /** The variables that stay positive, by barrier. */
  abstract double[] positive(Iterate of);

  /** Their multipliers. */
  abstract double[] multipliers(Iterate of);

  /** The variables that the positive ones follow from: x or y. */
  abstract double[] free(Iterate of);

  /** The other of x and y. */
  abstract double[] estimate(Iterate of);

  /** Whether the other bound of its column keeps a positive variable from growing for ever. */
  abstract boolean isBounded(int barrier);

  abstract double objective();

  /** One for the primal, and minus one for the dual. */
  abstract double sense();

  /** The sum of the sizes of this side's residuals. */
  abstract double infeasibility();

  /** Writes the objective, less what the estimate explains of it, into a cleared right side. */
  abstract void writeObjective(Residuals rhs);

  /** Writes this side's residuals into one. */
  abstract void writeResiduals(Residuals rhs);

  /** Writes the residual that one more unit of a positive variable would leave. */
  abstract void writeRise(int barrier, Residuals rhs);

  /** The change of the objective along a direction that leaves the residuals as they are. */
  abstract double slope(Iterate direction);

  /** What it would cost to remove the residuals, at these multipliers. */
  abstract double price(Iterate multipliers);

  void move(double length, Iterate direction) {
    arrays.axpy(0, free(point).length, length, free(direction), free(point));
    arrays.axpy(0, barriers.count, length, positive(direction), positive(point));
  }

  private static double sumOfSizes(int count, double[] values) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += Math.abs(values[k]);
    }
    return sum;
  }

  static final class Primal extends Side {
    Primal(InteriorParts parts) {
      super(parts);
    }

    @Override
    double[] positive(Iterate of) {
      return of.slack;
    }

    @Override
    double[] multipliers(Iterate of) {
      return of.dual;
    }

    @Override
    double[] free(Iterate of) {
      return of.x;
    }

    @Override
    double[] estimate(Iterate of) {
      return of.y;
    }

    @Override
    boolean isBounded(int barrier) {
      return barriers.isBoxed(barriers.column[barrier]);
    }

    @Override
    double objective() {
      return residuals.primalObjective;
    }

    @Override
    double sense() {
      return 1;
    }

    @Override
    double infeasibility() {
      return sumOfSizes(form.rows, residuals.row) + sumOfSizes(barriers.count, residuals.bound);
    }

    @Override
    void writeObjective(Residuals rhs) {
      for (int j = 0; j < form.columns; j++) {
        rhs.dual[j] = form.isFixed(j) ? 0 : form.cost[j] - residuals.priced[j];
      }
    }

    @Override
    void writeResiduals(Residuals rhs) {
      System.arraycopy(residuals.row, 0, rhs.row, 0, form.rows);
      System.arraycopy(residuals.bound, 0, rhs.bound, 0, barriers.count);
    }

    @Override
    void writeRise(int barrier, Residuals rhs) {
      rhs.bound[barrier] = -1;
    }

    @Override
    double slope(Iterate direction) {
      double sum = 0;
      for (int j = 0; j < form.columns; j++) {
        sum += (form.cost[j] - residuals.priced[j]) * direction.x[j];
      }
      return sum;
    }

    @Override
    double price(Iterate multipliers) {
      return arrays.dot(0, form.rows, residuals.row, multipliers.y)
          - arrays.dot(0, barriers.count, residuals.bound, multipliers.dual);
    }
  }

  static final class Dual extends Side {
    Dual(InteriorParts parts) {
      super(parts);
    }

    @Override
    double[] positive(Iterate of) {
      return of.dual;
    }

    @Override
    double[] multipliers(Iterate of) {
      return of.slack;
    }

    @Override
    double[] free(Iterate of) {
      return of.y;
    }

    @Override
    double[] estimate(Iterate of) {
      return of.x;
    }

    @Override
    boolean isBounded(int barrier) {
      return false;
    }

    @Override
    double objective() {
      return -residuals.dualObjective;
    }

    @Override
    double sense() {
      return -1;
    }

    @Override
    double infeasibility() {
      return sumOfSizes(form.columns, residuals.dual);
    }

    @Override
    void writeObjective(Residuals rhs) {
      System.arraycopy(residuals.row, 0, rhs.row, 0, form.rows);
      for (int p = 0; p < barriers.count; p++) {
        rhs.bound[p] = barriers.distance(p, point.x);
      }
    }

    @Override
    void writeResiduals(Residuals rhs) {
      System.arraycopy(residuals.dual, 0, rhs.dual, 0, form.columns);
    }

    @Override
    void writeRise(int barrier, Residuals rhs) {
      rhs.dual[barriers.column[barrier]] -= barriers.sign[barrier];
    }

    @Override
    double slope(Iterate direction) {
      double sum = -arrays.dot(0, form.rows, residuals.row, direction.y);
      for (int p = 0; p < barriers.count; p++) {
        sum += barriers.distance(p, point.x) * direction.dual[p];
      }
      return sum;
    }

    @Override
    double price(Iterate multipliers) {
      return -arrays.dot(0, form.columns, residuals.dual, multipliers.x);
    }
  }
}
