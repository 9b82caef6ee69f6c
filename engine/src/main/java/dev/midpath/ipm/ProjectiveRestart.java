package dev.midpath.ipm;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes the projective method on from its last iterate, after the LP has gained rows or columns.
 *
 * <p>What is new on the method's side is a variable at zero, which leaves that side feasible. So is
 * a cut on the dual side, and a priced column on the primal. It waits for the step that makes it
 * positive, or stays at zero behind a shifted barrier. What is new on the other side is an
 * equation, whose residual goes to Phase I.
 */
record ProjectiveRestart(ProjectiveRule rule) {
  /**
   * A shifted barrier begins at this multiple of the distance that a centred point would keep. With
   * less, a new column takes many steps to grow.
   */
  private static final double SHIFT = 2;

  /**
   * A new column's dual begins at this share of its reduced cost, and adds that to the residual.
   */
  private static final double FIRST_DUAL = 0.1;

  /** In scaled units, the least gap that there is room to restart in. */
  private static final double LEAST_GAP = 1e-9;

  /**
   * Takes everything in the problem's units.
   *
   * @param x NaN for a column that is new
   * @param gap a guess, for want of a bound
   * @param bound on the optimum, from the other side; infinite if none is known
   */
  void place(double[] x, double[] y, double gap, double bound) {
    Side side = rule.side;
    StandardForm form = side.form;
    new Restart(form, side.barriers, side.point).adopt(x, y);
    side.residuals.update();
    boolean isDual = side instanceof Side.Dual;
    double scaledBound = side.sense() * form.scaleObjective(bound);
    double room = (isDual ? -side.residuals.lagrangian() : side.objective()) - scaledBound;
    boolean proved = Double.isFinite(room) && room > LEAST_GAP;
    room = proved ? room : Math.max(LEAST_GAP, gap / form.objectiveUnit);
    // A shift must cost less than the gap, so that has to widen with what new rows leave violated.
    room += rule.shifts != null ? violationOfRows() : 0;
    double unit = room / (2 * side.barriers.count + 1);
    int[] entering = isDual ? placeDuals(x, unit) : placeSlacks(x, unit);
    side.residuals.update();
    rule.resume(proved ? Math.max(room, side.objective() - scaledBound) : room, proved, entering);
  }

  private double violationOfRows() {
    Side side = rule.side;
    double sum = 0;
    for (int p = 0; p < side.barriers.count; p++) {
      sum +=
          side.barriers.column[p] < side.form.structurals ? 0 : Math.max(0, -side.point.slack[p]);
    }
    return sum + Arrays.stream(side.residuals.row).map(Math::abs).sum();
  }

  private int[] placeSlacks(double[] x, double unit) {
    Barriers barriers = rule.side.barriers;
    Iterate point = rule.side.point;
    IntStream.Builder entering = IntStream.builder();
    for (int p = 0; p < barriers.count; p++) {
      boolean isNew = isNew(x, barriers.column[p]);
      double centred = unit / Math.max(Math.abs(point.dual[p]), Math.sqrt(unit));
      if (rule.shifts != null) {
        point.slack[p] = Math.max(point.slack[p], SHIFT * centred);
      } else if (isNew && point.slack[p] == 0) {
        entering.add(p);
      } else if (point.slack[p] <= 0) {
        point.slack[p] = Math.max(-point.slack[p], centred);
      }
      point.dual[p] = Math.max(0, point.dual[p]);
    }
    return entering.build().toArray();
  }

  private int[] placeDuals(double[] x, double unit) {
    StandardForm form = rule.side.form;
    Barriers barriers = rule.side.barriers;
    Iterate point = rule.side.point;
    IntStream.Builder entering = IntStream.builder();
    for (int p = 0; p < barriers.count; p++) {
      int j = barriers.column[p];
      double reduced = barriers.sign[p] * form.reducedCost(j, point.y);
      if (isNew(x, j) && point.slack[p] <= 0) {
        // It is at the bound that it was omitted at, and its reduced cost has yet to allow that.
        point.dual[p] = Math.max(FIRST_DUAL * Math.abs(reduced), unit);
      } else if (isNew(x, j)) {
        point.dual[p] = unit / point.slack[p];
      } else if (barriers.isBoxed(j)) {
        point.dual[p] = centredDual(reduced, unit / (form.upper[j] - form.lower[j]));
      } else if (j >= form.structurals && reduced == 0) {
        entering.add(p);
      } else if (reduced <= 0) {
        point.dual[p] = Math.max(-reduced, unit);
      }
      point.slack[p] = Math.max(0, point.slack[p]);
    }
    return entering.build().toArray();
  }

  /** The z of a boxed column's z − w = d with 1/z + 1/w = 1/m, where m is μ over its width. */
  private static double centredDual(double d, double m) {
    double root = Math.hypot(d / 2, m);
    return m + (d > 0 ? d / 2 + root : m * m / (root - d / 2));
  }

  private static boolean isNew(double[] x, int column) {
    return column < x.length && Double.isNaN(x[column]);
  }
}
