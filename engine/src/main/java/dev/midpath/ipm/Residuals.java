package dev.midpath.ipm;

import dev.midpath.linalg.dense.ArrayKernels;
import dev.midpath.linalg.sparse.SparseMatrix;

/** How far an iterate is from the optimality conditions. Valid until the iterate moves. */
final class Residuals {
  /** b − Ax. */
  final double[] row;

  /** Each barrier's distance less its slack. */
  final double[] bound;

  /** c − Aᵀy less the signed barrier duals; zero for a fixed column, whose dual is free. */
  final double[] dual;

  double primalNorm;
  double dualNorm;
  double primalSize;
  double dualSize;
  double primalObjective;
  double dualObjective;

  /** The dual objective with the best barrier duals for this y, ignoring missing bounds. */
  double lagrangian;

  /** The mean product of slack and dual, μ. */
  double complementarity;

  private final StandardForm form;
  private final Barriers barriers;
  private final ArrayKernels arrays;

  Residuals(StandardForm form, Barriers barriers, ArrayKernels arrays) {
    this.form = form;
    this.barriers = barriers;
    this.arrays = arrays;
    row = new double[form.rows];
    bound = new double[barriers.capacity()];
    dual = new double[form.columns];
  }

  void update(Iterate point) {
    System.arraycopy(form.rhs, 0, row, 0, form.rows);
    dualObjective = arrays.dot(form.rows, form.rhs, point.y);
    lagrangian = dualObjective;
    sweepColumns(point);
    sweepBarriers(point);
    int count = barriers.count;
    primalNorm = Math.max(arrays.maxAbs(form.rows, row), arrays.maxAbs(count, bound));
    dualNorm = arrays.maxAbs(form.columns, dual);
    primalSize = arrays.maxAbs(form.columns, point.x);
    dualSize = arrays.maxAbs(form.rows, point.y);
    primalObjective = arrays.dot(form.columns, form.cost, point.x);
    complementarity = count == 0 ? 0 : arrays.dot(count, point.slack, point.dual) / count;
  }

  private void sweepColumns(Iterate point) {
    SparseMatrix matrix = form.matrix;
    double fixedPart = 0;
    double boundPart = 0;
    for (int j = 0; j < form.columns; j++) {
      double value = point.x[j];
      double reduced = form.cost[j];
      for (int k = matrix.start[j], end = matrix.start[j + 1]; k < end; k++) {
        int i = matrix.index[k];
        row[i] -= matrix.value[k] * value;
        reduced -= matrix.value[k] * point.y[i];
      }
      if (form.isFixed(j)) {
        fixedPart += reduced * value;
        dual[j] = 0;
      } else {
        double limit = reduced > 0 ? form.lower[j] : form.upper[j];
        boundPart += reduced * (Double.isFinite(limit) ? limit : value);
        dual[j] = reduced;
      }
    }
    dualObjective += fixedPart;
    lagrangian += fixedPart + boundPart;
  }

  private void sweepBarriers(Iterate point) {
    double boundPart = 0;
    for (int p = 0; p < barriers.count; p++) {
      double signedDual = barriers.sign[p] * point.dual[p];
      bound[p] = barriers.distance(p, point.x) - point.slack[p];
      dual[barriers.column[p]] -= signedDual;
      boundPart += signedDual * barriers.limit[p];
    }
    dualObjective += boundPart;
  }
}
