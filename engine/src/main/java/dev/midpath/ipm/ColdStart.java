package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.core.Epigraph;
import dev.midpath.core.Epigraphs;
import java.util.Arrays;

/**
 * Mehrotra's starting point, extended to upper bounds and free columns.
 *
 * <p>x is the point of Ax = b nearest to the bounds' own point nearest zero, and y minimises the
 * reduced costs' norm. Each slack then becomes its absolute value plus a shift that is common to
 * all slacks, and each dual likewise. Mehrotra's own shift covers the worst violation, so that one
 * outlier puts the whole start far away. Here the shift is the root mean square, and a start that
 * proves too near is mended by {@link PredictorCorrector}. With Q, both norms are those of I + Q,
 * and the costs are the gradient at x.
 */
record ColdStart(StandardForm form, Barriers barriers, KktSystem kkt) {
  /** A bound this many times farther away than x is large must not set the scale of the start. */
  private static final double FAR = 1e2;

  /** The least shift, for when least squares alone lands on a complementary point. */
  private static final double LEAST_SHIFT = 1e-1;

  /** The shift is at least this share of the worst violation. */
  private static final double VIOLATION_SHARE = 0.15;

  /** Sets the point, using {@code scratch} freely; false if the deadline came first. */
  boolean place(Iterate point, Iterate scratch, Deadline deadline) {
    for (int j = 0; j < form.columns; j++) {
      kkt.theta[j] = form.isFixed(j) ? 0 : 1 / (1 + form.hessian.diagonal(j));
    }
    kkt.reset();
    if (!kkt.factor(deadline)) {
      return false;
    }
    double size = placePrimal(point, scratch);
    placeDual(point, scratch);
    shiftInside(point, FAR * size);
    return true;
  }

  /** Returns the size of x. */
  private double placePrimal(Iterate point, Iterate scratch) {
    System.arraycopy(form.rhs, 0, scratch.y, 0, form.rows);
    for (int j = 0; j < form.columns; j++) {
      kkt.f[j] = -form.clamp(j, 0);
      if (form.isFixed(j)) {
        form.matrix.addColumn(j, -form.lower[j], scratch.y);
      }
    }
    if (form.curves != null) {
      anchorArguments(form.curves.given.epigraphs);
    }
    kkt.solve(Chunks.NOTHING, scratch.y, point.x, scratch.y, Chunks.NOTHING);
    double size = 1;
    for (int j = 0; j < form.columns; j++) {
      point.x[j] = form.isFixed(j) ? form.lower[j] : point.x[j];
      size = Math.max(size, Math.abs(point.x[j]));
    }
    return size;
  }

  /** An argument is drawn to where its tangent touches, not to zero. */
  private void anchorArguments(Epigraphs epigraphs) {
    for (int k = 0; k < epigraphs.count(); k++) {
      Epigraph epigraph = epigraphs.get(k);
      for (int a = 0; a < epigraph.arguments().length; a++) {
        int j = epigraph.arguments()[a];
        kkt.f[j] = -form.clamp(j, epigraph.expected()[a] / form.columnUnit[j]);
      }
    }
  }

  private void placeDual(Iterate point, Iterate scratch) {
    form.moveTo(point.x);
    Arrays.fill(scratch.y, 0);
    System.arraycopy(form.gradient, 0, kkt.f, 0, form.columns);
    kkt.solve(Chunks.NOTHING, scratch.y, scratch.x, point.y, Chunks.NOTHING);
    for (int p = 0; p < barriers.count; p++) {
      // That solve left minus the reduced costs in the primal part.
      int j = barriers.column[p];
      double dual = -barriers.sign[p] * scratch.x[j];
      point.dual[p] = barriers.isBoxed(j) ? Math.max(0, dual) : dual;
    }
  }

  private void shiftInside(Iterate point, double far) {
    for (int p = 0; p < barriers.count; p++) {
      point.slack[p] = barriers.distance(p, point.x);
    }
    double primalShift = shift(point.slack, far);
    double dualShift = shift(point.dual, Double.POSITIVE_INFINITY);
    for (int p = 0; p < barriers.count; p++) {
      point.slack[p] = Math.abs(point.slack[p]) + primalShift;
      double nearness = Math.min(1, (far + primalShift) / point.slack[p]);
      point.dual[p] = (Math.abs(point.dual[p]) + dualShift) * nearness;
    }
  }

  private double shift(double[] values, double far) {
    double squares = 0;
    double violation = 0;
    for (int p = 0; p < barriers.count; p++) {
      double value = Math.min(far, values[p]);
      squares += value * value;
      violation = Math.max(violation, -value);
    }
    double typical = Math.sqrt(squares / Math.max(1, barriers.count));
    return Math.max(LEAST_SHIFT, Math.max(typical, VIOLATION_SHARE * violation));
  }
}
