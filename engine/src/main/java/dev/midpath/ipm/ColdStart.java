package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import java.util.Arrays;

/**
 * Mehrotra's starting point, extended to upper bounds and free columns.
 *
 * <p>x is the point of Ax = b nearest to the bounds' own point nearest zero, and y minimises the
 * reduced costs' norm. All slacks, and all duals, are then shifted by one amount each, until they
 * are positive and their products are of similar size.
 */
record ColdStart(StandardForm form, Barriers barriers, KktSolver kkt) {
  /** A bound this many times farther away than x is large must not set the scale of the start. */
  private static final double FAR = 1e2;

  /** The least shift, for when least squares alone lands on a complementary point. */
  private static final double LEAST_SHIFT = 1e-1;

  /** Sets the point, using {@code scratch} freely; false if the deadline came first. */
  boolean place(Iterate point, Iterate scratch, Deadline deadline) {
    for (int j = 0; j < form.columns; j++) {
      kkt.theta[j] = form.isFixed(j) ? 0 : 1;
    }
    if (!kkt.factor(deadline)) {
      return false;
    }
    Arrays.fill(scratch.y, 0);
    System.arraycopy(form.cost, 0, kkt.f, 0, form.columns);
    kkt.solve(scratch.y, scratch.x, point.y);
    for (int p = 0; p < barriers.count; p++) {
      // That solve left Aᵀy − c in the primal part.
      int j = barriers.column[p];
      double dual = -barriers.sign[p] * scratch.x[j];
      point.dual[p] = barriers.isBoxed(j) ? Math.max(0, dual) : dual;
    }
    for (int j = 0; j < form.columns; j++) {
      kkt.f[j] = -form.clamp(j, 0);
    }
    System.arraycopy(form.rhs, 0, scratch.y, 0, form.rows);
    for (int j = 0; j < form.columns; j++) {
      if (form.isFixed(j)) {
        form.matrix.addColumn(j, -form.lower[j], scratch.y);
      }
    }
    kkt.solve(scratch.y, point.x, scratch.y);
    double size = 1;
    for (int j = 0; j < form.columns; j++) {
      point.x[j] = form.isFixed(j) ? form.lower[j] : point.x[j];
      size = Math.max(size, Math.abs(point.x[j]));
    }
    shiftInside(point, FAR * size);
    return true;
  }

  private void shiftInside(Iterate point, double far) {
    double primalShift = LEAST_SHIFT;
    double dualShift = LEAST_SHIFT;
    for (int p = 0; p < barriers.count; p++) {
      point.slack[p] = barriers.distance(p, point.x);
      primalShift = Math.max(primalShift, -1.5 * point.slack[p]);
      dualShift = Math.max(dualShift, -1.5 * point.dual[p]);
    }
    double products = 0;
    double slacks = 0;
    double duals = 0;
    for (int p = 0; p < barriers.count; p++) {
      double slack = Math.min(far, point.slack[p]) + primalShift;
      double dual = point.dual[p] + dualShift;
      products += slack * dual;
      slacks += slack;
      duals += dual;
    }
    primalShift += 0.5 * products / duals;
    dualShift += 0.5 * products / slacks;
    for (int p = 0; p < barriers.count; p++) {
      point.slack[p] += primalShift;
      double nearness = Math.min(1, (far + primalShift) / point.slack[p]);
      point.dual[p] = (point.dual[p] + dualShift) * nearness;
    }
  }
}
