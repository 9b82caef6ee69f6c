package dev.midpath.ipm;

import dev.midpath.core.AccurateSum;
import dev.midpath.core.Deadline;
import dev.midpath.linalg.dense.ArrayKernels;

/**
 * Moves a nearly optimal point of a QP onto its active set.
 *
 * <p>A bound whose dual exceeds its slack is taken to be active, and its column is fixed there.
 * That leaves a QP with equations alone, whose optimum is one Newton step away. Its matrix may be
 * singular, so the step has proximal terms on x and y and is repeated with the same factor. Values
 * and duals that the equations leave open then stay near the interior point's, which have the right
 * signs. A wrong guess shows as a broken bound or sign, and is mended for the next round.
 */
final class Polishing {
  private static final double PRIMAL_PROXIMAL = 1e-8, DUAL_PROXIMAL = 1e-10;

  private static final int MOST_STEPS = 4;

  /** In scaled units, and relative to the size of x or of the gradient. */
  private static final double SOLVED = 2e-16, WRONG = 1e-12;

  private final StandardForm form;
  private final Barriers barriers;
  private final Iterate point;
  private final KktSystem kkt;
  private final Sweeps sweeps;

  /** By column: 1 if it is held at its lower bound, −1 at its upper, and else 0. */
  private final double[] side;

  private final AccurateSum sum = new AccurateSum();
  private final double[] rowError;
  private final double[] dx;
  private final double[] dy;
  private double primalSize;
  private double dualSize;

  /** Guesses the active set from the point's slacks and duals. */
  Polishing(StandardForm form, Barriers barriers, Iterate point, KktSystem kkt, Sweeps sweeps) {
    this.form = form;
    this.barriers = barriers;
    this.point = point;
    this.kkt = kkt;
    this.sweeps = sweeps;
    side = new double[form.columns];
    rowError = new double[form.rows];
    dx = new double[form.columns];
    dy = new double[form.rows];
    for (int p = 0; p < barriers.count; p++) {
      if (point.dual[p] > point.slack[p]) {
        hold(p);
      }
    }
  }

  /** Moves x and y to the optimum under the present guess; false if the deadline came first. */
  boolean solve(Deadline deadline) {
    for (int j = 0; j < form.columns; j++) {
      kkt.theta[j] = isHeld(j) ? 0 : 1 / (form.hessian.diagonal(j) + PRIMAL_PROXIMAL);
    }
    kkt.reset();
    kkt.dualProximal = DUAL_PROXIMAL;
    if (!kkt.factor(deadline)) {
      return false;
    }
    double error = measure();
    double before = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MOST_STEPS && error > SOLVED && error < before / 2; steps++) {
      kkt.solve(Chunks.NOTHING, rowError, dx, dy, Chunks.NOTHING);
      double share = Math.max(SOLVED, 1e-4 * error);
      kkt.refine(
          Chunks.NOTHING, rowError, dx, dy, Chunks.NOTHING, share * primalSize, share * dualSize);
      sweeps.arrays.axpy(0, form.columns, 1, dx, point.x);
      sweeps.arrays.axpy(0, form.rows, 1, dy, point.y);
      before = error;
      error = measure();
    }
    return true;
  }

  /** Holds the columns that have crossed a bound, frees those that pull away, and counts both. */
  int mendGuess() {
    int changes = 0;
    for (int p = 0; p < barriers.count; p++) {
      int j = barriers.column[p];
      if (side[j] == 0 && barriers.distance(p, point.x) < -WRONG * primalSize) {
        hold(p);
        changes++;
      } else if (side[j] == barriers.sign[p]
          && side[j] * form.reducedCost(j, point.y) < -WRONG * dualSize) {
        side[j] = 0;
        changes++;
      }
    }
    return changes;
  }

  /** An inequality that does not bind has a dual of exactly zero. */
  void clearSlackDuals() {
    for (int j = form.structurals; j < form.columns; j++) {
      if (!isHeld(j)) {
        point.y[form.matrix.index[form.matrix.start[j]]] = 0;
      }
    }
  }

  private void hold(int barrier) {
    side[barriers.column[barrier]] = barriers.sign[barrier];
    point.x[barriers.column[barrier]] = barriers.limit[barrier];
  }

  private boolean isHeld(int column) {
    return side[column] != 0 || form.isFixed(column);
  }

  /**
   * Fills the right-hand sides of the next step, in twice the working precision, and returns their
   * relative size.
   */
  private double measure() {
    ArrayKernels arrays = sweeps.arrays;
    form.moveTo(point.x);
    for (int j = 0; j < form.columns; j++) {
      kkt.f[j] = isHeld(j) ? 0 : sum.lessColumn(form.gradient[j], form.matrix, j, point.y);
    }
    for (int i = 0; i < form.rows; i++) {
      rowError[i] = sum.lessColumn(form.rhs[i], form.byRow, i, point.x);
    }
    primalSize = 1 + arrays.maxAbs(0, form.columns, point.x);
    dualSize = 1 + arrays.maxAbs(0, form.columns, form.gradient);
    return Math.max(
        arrays.maxAbs(0, form.rows, rowError) / primalSize,
        arrays.maxAbs(0, form.columns, kkt.f) / dualSize);
  }
}
