package dev.midpath.check;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * Decides whether row multipliers prove that no point satisfies the rows and bounds.
 *
 * <p>By Farkas's lemma they do when their {@link DualBound} on the zero objective is positive. It
 * must also exceed what violating any one row within tolerance could explain, so that a model that
 * is feasible but for the rounding of its data is not called infeasible. Allocates nothing.
 */
public final class FarkasCheck {
  /**
   * A computed ray carries noise on rows that take no part in the proof. Entries below each of
   * these shares of the largest are dropped in turn; whichever vector results is checked in full.
   */
  static final double[] NOISE_LEVELS = {0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4};

  /**
   * Where two rows just touch, multipliers that nearly cancel on an unbounded column leave a margin
   * of just that flaw's size. A proof must exceed it by this factor.
   */
  private static final double CLEAR_MARGIN = 100;

  private final DualBound dualBound;
  private final double tolerance;
  private final double[] rowTolerance;

  public FarkasCheck(Problem problem, double tolerance) {
    this.tolerance = tolerance;
    dualBound = new DualBound(problem);
    rowTolerance = RowTolerances.of(problem.matrix, tolerance);
  }

  /** Follows a change in place of the problem's rows from {@code first} on. */
  public void followRows(SparseMatrix byRow, int first) {
    RowTolerances.update(rowTolerance, byRow, first, tolerance);
  }

  public boolean proves(double[] y, double[] lower, double[] upper) {
    double largest = Norms.maxAbs(rowTolerance.length, y);
    for (double level : NOISE_LEVELS) {
      double proof = dualBound.evaluate(0, y, level * largest, lower, upper, false);
      if (proof > Double.NEGATIVE_INFINITY) {
        dualBound.proof.value = proof - explainedByTolerance() - CLEAR_MARGIN * dualBound.doubt;
        return dualBound.proof.value > 0;
      }
    }
    return false;
  }

  /** The ray that the last successful {@link #proves} accepted. The next call overwrites it. */
  public double[] ray() {
    return dualBound.usable;
  }

  /** What that ray says of the columns. */
  public Proof proof() {
    return dualBound.proof;
  }

  private double explainedByTolerance() {
    double[] ray = ray();
    double most = 0;
    for (int i = 0; i < ray.length; i++) {
      most = Math.max(most, Math.abs(ray[i]) * rowTolerance[i]);
    }
    return most;
  }
}
