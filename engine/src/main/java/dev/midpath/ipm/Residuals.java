package dev.midpath.ipm;

import dev.midpath.linalg.dense.ArrayKernels;

/** How far an iterate is from the optimality conditions. Valid until the iterate moves. */
final class Residuals {
  /** A sum over a whole LP is known only to this share of its terms' sizes. */
  private static final double ROUNDING = 1e-13;

  /** b − Ax. */
  final double[] row;

  /** Each barrier's distance less its slack. */
  final double[] bound;

  /** c + Qx − Aᵀy less the signed barrier duals; zero for a fixed column, whose dual is free. */
  final double[] dual;

  /** Aᵀy. */
  final double[] priced;

  double primalNorm;
  double dualNorm;
  double primalSize;
  double dualSize;
  double primalObjective;
  double dualObjective;

  /** How far rounding alone may part the two objectives. It matters when their terms cancel. */
  double objectiveNoise;

  /** The mean product of slack and dual, μ. */
  double complementarity;

  private double quadraticPart;
  private final StandardForm form;
  private final Barriers barriers;
  private final Iterate point;
  private final Sweeps sweeps;
  private final ArrayKernels arrays;
  private final Chunks.Pass rowPass = this::sweepRows;
  private final Chunks.Pass columnPass = this::sweepColumns;
  private final Partials rowNorms;
  private final Partials rowObjectives;
  private final Partials dualSizes;
  private final Partials boundNorms;
  private final Partials boundObjectives;
  private final Partials dualNorms;
  private final Partials primalSizes;
  private final Partials primalObjectives;
  private final Partials objectiveTerms;
  private final Partials products;

  Residuals(StandardForm form, Barriers barriers, Iterate point, Sweeps sweeps) {
    this.form = form;
    this.barriers = barriers;
    this.point = point;
    this.sweeps = sweeps;
    arrays = sweeps.arrays;
    row = new double[form.rows];
    bound = new double[barriers.capacity()];
    dual = new double[form.columns];
    priced = new double[form.columns];
    rowNorms = new Partials(sweeps.rows);
    rowObjectives = new Partials(sweeps.rows);
    dualSizes = new Partials(sweeps.rows);
    boundNorms = new Partials(sweeps.columns);
    boundObjectives = new Partials(sweeps.columns);
    dualNorms = new Partials(sweeps.columns);
    primalSizes = new Partials(sweeps.columns);
    primalObjectives = new Partials(sweeps.columns);
    objectiveTerms = new Partials(sweeps.columns);
    products = new Partials(sweeps.columns);
  }

  void update() {
    form.moveTo(point.x);
    sweeps.rows.run(rowPass);
    sweeps.columns.run(columnPass);
    primalNorm = Math.max(rowNorms.max(), boundNorms.max());
    dualNorm = dualNorms.max();
    primalSize = primalSizes.max();
    dualSize = dualSizes.max();
    primalObjective = primalObjectives.sum();
    dualObjective = rowObjectives.sum() + boundObjectives.sum();
    objectiveNoise = ROUNDING * objectiveTerms.sum();
    complementarity = barriers.count == 0 ? 0 : products.sum() / barriers.count;
    if (form.isQuadratic()) {
      leaveTangent();
    }
  }

  /** The passes sum the objectives of the tangent at x, whose constant is −½ xᵀQx. */
  private void leaveTangent() {
    double twice = 0;
    double size = 0;
    double steepest = 0;
    for (int j = 0; j < form.hessian.order(); j++) {
      double bend = form.gradient[j] - form.cost[j];
      twice += bend * point.x[j];
      size += Math.abs(bend * point.x[j]);
      steepest = Math.abs(bend) > steepest ? Math.abs(bend) : steepest;
    }
    quadraticPart = twice / 2;
    primalObjective -= quadraticPart;
    dualObjective -= quadraticPart;
    objectiveNoise += ROUNDING * size;
    dualSize = Math.max(dualSize, steepest);
  }

  /**
   * The part of the gap between the objectives that is due neither to the products nor to rounding.
   * It is each residual times the variable that prices it.
   */
  double pricedPerBarrier() {
    double priced = Math.abs(primalObjective - dualObjective - complementarity * barriers.count);
    return Math.max(0, priced - objectiveNoise) / Math.max(1, barriers.count);
  }

  /** The dual objective with the best barrier duals for this y, ignoring missing bounds. */
  double lagrangian() {
    double sum = rowObjectives.sum() - quadraticPart;
    int separable = form.hessian.isDiagonal() ? form.hessian.order() : 0;
    for (int j = 0; j < form.columns; j++) {
      double reduced = form.gradient[j] - priced[j];
      if (j < separable && form.hessian.diagonal[j] > 0) {
        double curvature = form.hessian.diagonal[j];
        double move = form.clamp(j, point.x[j] - reduced / curvature) - point.x[j];
        sum += reduced * (point.x[j] + move) + curvature * move * move / 2;
        continue;
      }
      double limit = reduced > 0 ? form.lower[j] : form.upper[j];
      sum += reduced * (Double.isFinite(limit) ? limit : point.x[j]);
    }
    return sum;
  }

  private void sweepRows(int chunk, int from, int to) {
    sweeps.multiply(chunk, point.x, row);
    for (int i = from; i < to; i++) {
      row[i] = form.rhs[i] - row[i];
    }
    rowNorms.set(chunk, arrays.maxAbs(from, to, row));
    rowObjectives.set(chunk, arrays.dot(from, to, form.rhs, point.y));
    dualSizes.set(chunk, arrays.maxAbs(from, to, point.y));
  }

  private void sweepColumns(int chunk, int from, int to) {
    int first = barriers.first[chunk];
    int last = barriers.first[chunk + 1];
    sweeps.multiplyTransposed(chunk, point.y, priced);
    boundObjectives.set(chunk, reduceCosts(chunk, from, to) + sweepBarriers(first, last));
    boundNorms.set(chunk, arrays.maxAbs(first, last, bound));
    dualNorms.set(chunk, arrays.maxAbs(from, to, dual));
    primalSizes.set(chunk, arrays.maxAbs(from, to, point.x));
    products.set(chunk, arrays.dot(first, last, point.slack, point.dual));
  }

  /** Returns the fixed columns' part of the dual objective. */
  private double reduceCosts(int chunk, int from, int to) {
    double objective = 0;
    double terms = 0;
    double fixedPart = 0;
    for (int j = from; j < to; j++) {
      double term = form.gradient[j] * point.x[j];
      objective += term;
      terms += Math.abs(term);
      dual[j] = form.gradient[j] - priced[j];
      if (form.isFixed(j)) {
        fixedPart += dual[j] * point.x[j];
        dual[j] = 0;
      }
    }
    primalObjectives.set(chunk, objective);
    objectiveTerms.set(chunk, terms);
    return fixedPart;
  }

  /** Returns the barriers' part of the dual objective. */
  private double sweepBarriers(int first, int last) {
    double boundPart = 0;
    for (int p = first; p < last; p++) {
      double signedDual = barriers.sign[p] * point.dual[p];
      bound[p] = barriers.distance(p, point.x) - point.slack[p];
      dual[barriers.column[p]] -= signedDual;
      boundPart += signedDual * barriers.limit[p];
    }
    return boundPart;
  }
}
