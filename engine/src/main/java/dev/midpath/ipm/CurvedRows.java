package dev.midpath.ipm;

import dev.midpath.core.Epigraph;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Keeps the interior point's scaled rows on the tangents of a {@link Linearisation}, and its steps
 * where those can be trusted.
 *
 * <p>A step leaves each function above its tangent. Those errors, times their multipliers, are what
 * the step adds to the duality gap behind the method's back. So the line search shortens it until
 * they are no more than the gap that there is. That also keeps it from the edge of a domain, where
 * the error of a logarithm or a quotient grows without limit. Arguments start strictly within their
 * bounds, with slacks that agree, and so stay there.
 */
final class CurvedRows {
  private static final double ERROR_SHARE = 0.5, BACKTRACK = 0.6;
  private static final int MOST_BACKTRACKS = 60;

  /** A row's slack takes up its error if that is within this share of it. */
  private static final double ABSORBED = 0.5;

  /** An argument starts this share of its range inside its bounds, or else this far in its unit. */
  private static final double INSIDE = 0.1;

  /**
   * The method aims this far above each function, in scaled units, which is about the error that it
   * leaves in a row. A large coefficient on a result would magnify that beyond the tolerance.
   */
  private static final double CLEARANCE = 1e-12;

  private final Linearisation curves;
  private final StandardForm form;
  private final Barriers barriers;
  private final Iterate point;
  private final Sweeps sweeps;
  private final KktMatrix kkt;

  /** The column of the first tangent's slack. The others follow it. */
  private final int firstSlack;

  /** For each entry of the tangents' rows, in the order of the rows: its place by columns. */
  private final int[] place;

  private final double[] x;
  private final double[] weight;

  CurvedRows(
      Linearisation curves,
      StandardForm form,
      Barriers barriers,
      Iterate point,
      Sweeps sweeps,
      KktMatrix kkt) {
    this.curves = curves;
    this.form = form;
    this.barriers = barriers;
    this.point = point;
    this.sweeps = sweeps;
    this.kkt = kkt;
    weight = new double[curves.error.length];
    x = new double[form.structurals];
    firstSlack = form.columns - weight.length;
    SparseMatrix byRow = form.byRow;
    int first = byRow.start[curves.firstRow()];
    place = new int[byRow.nonzeros() - first];
    for (int i = curves.firstRow(); i < form.rows; i++) {
      for (int e = byRow.start[i]; e < byRow.start[i + 1]; e++) {
        int j = byRow.index[e];
        place[e - first] =
            Arrays.binarySearch(
                form.matrix.index, form.matrix.start[j], form.matrix.start[j + 1], i);
      }
    }
  }

  /** Draws the tangents at the iterate. */
  void follow() {
    unscale(point.x, 0, point.x);
    curves.moveTo(x);
    Problem tangents = curves.problem;
    SparseMatrix byRow = form.byRow;
    int first = byRow.start[curves.firstRow()];
    for (int i = curves.firstRow(); i < form.rows; i++) {
      double limit = tangents.rowLower[i] / form.rowUnit(i);
      form.rhs[i] = limit + CLEARANCE * (1 + Math.abs(limit));
      // The last entry is the slack's. A column's tangents come last in either matrix.
      for (int e = byRow.start[i]; e < byRow.start[i + 1] - 1; e++) {
        int at = place[e - first];
        byRow.value[e] =
            tangents.matrix.value[at] * form.columnUnit[byRow.index[e]] / form.rowUnit(i);
        form.matrix.value[at] = byRow.value[e];
      }
    }
    sweeps.byColumn.refresh();
    sweeps.byRow.refresh();
    kkt.refresh();
  }

  /** Weighs the second derivatives by the slacks' duals, which unlike y are always positive. */
  void weigh() {
    findWeights(point, 0);
    curves.weigh(weight, form.columnUnit);
  }

  /** The share of a step that may be taken. */
  double trustedShare(Iterate direction, double primalStep, double dualStep, Residuals residuals) {
    double gap = barriers.count * (residuals.complementarity + residuals.pricedPerBarrier());
    double allowed = ERROR_SHARE * gap + residuals.objectiveNoise;
    double share = 1;
    for (int tries = 0; tries < MOST_BACKTRACKS; tries++, share *= BACKTRACK) {
      unscale(point.x, share * primalStep, direction.x);
      findWeights(direction, share * dualStep);
      if (curves.priceErrors(x, weight) <= allowed) {
        break;
      }
    }
    return share;
  }

  /** After that step: lets each row with room to spare keep the residual that the step promised. */
  void absorbErrors() {
    for (int k = 0; k < weight.length; k++) {
      double error = curves.error[k] / form.rowUnit(curves.firstRow() + k);
      int barrier = barriers.ofLower[firstSlack + k];
      if (error <= ABSORBED * point.slack[barrier]) {
        point.slack[barrier] -= error;
        point.x[firstSlack + k] -= error;
      }
    }
  }

  /** Forgets the last solve's tangents and weights, before a cold start. */
  void returnToExpected() {
    moveArguments(false);
    follow();
    Arrays.fill(weight, 0);
    curves.weigh(weight, form.columnUnit);
  }

  /** Moves the arguments of a cold start to their expected values, and keeps their products. */
  void placeArguments() {
    moveArguments(true);
  }

  private void moveArguments(boolean withSlacks) {
    for (int k = 0; k < weight.length; k++) {
      Epigraph epigraph = curves.given.epigraphs.get(k);
      for (int a = 0; a < epigraph.arguments().length; a++) {
        int j = epigraph.arguments()[a];
        double room = INSIDE * Math.min(form.upper[j] - form.lower[j], 1);
        double expected = epigraph.expected()[a] / form.columnUnit[j];
        point.x[j] = Math.max(form.lower[j] + room, Math.min(form.upper[j] - room, expected));
        if (withSlacks) {
          agree(barriers.ofLower[j]);
          agree(barriers.ofUpper[j]);
        }
      }
    }
  }

  private void agree(int barrier) {
    if (barrier != Barriers.NONE) {
      double distance = Math.max(Double.MIN_NORMAL, barriers.distance(barrier, point.x));
      point.dual[barrier] *= point.slack[barrier] / distance;
      point.slack[barrier] = distance;
    }
  }

  private void unscale(double[] from, double step, double[] direction) {
    for (int j = 0; j < x.length; j++) {
      x[j] = form.clamp(j, from[j] + step * direction[j]) * form.columnUnit[j];
    }
  }

  /** The larger of each multiplier before and after a step, per unit of the scaled objective. */
  private void findWeights(Iterate direction, double step) {
    for (int k = 0; k < weight.length; k++) {
      int barrier = barriers.ofLower[firstSlack + k];
      double dual = point.dual[barrier] + Math.max(0, step * direction.dual[barrier]);
      weight[k] = dual / form.rowUnit(curves.firstRow() + k);
    }
  }
}
