package dev.midpath.lp;

import dev.midpath.check.DualBound;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * Finite bounds that the rows imply for columns that lack them.
 *
 * <p>They are never imposed. They only let a dual bound or a Farkas proof price a column whose
 * reduced cost has not yet reached the right sign, so any finite value serves, however loose.
 */
public final class ImpliedBounds {
  /** Each pass carries bounds at least one row further; long chains are not worth following. */
  private static final int MOST_PASSES = 20;

  /** Widens each bound by this share of its terms' sizes, far more than their rounding. */
  private static final double MARGIN = 1e-9;

  /** The bounds last given to {@link #follow}, with implied ones for those that are missing. */
  public final double[] nodeLower;

  public final double[] nodeUpper;

  private final double[] lower;
  private final double[] upper;
  private final int[] changing;

  public ImpliedBounds(Problem problem, int[] changing) {
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    SparseMatrix byRow = problem.matrix.transpose();
    boolean found = true;
    for (int pass = 0; pass < MOST_PASSES && found; pass++) {
      found = false;
      for (int i = 0; i < problem.rows(); i++) {
        found |= imply(byRow, i, 1, problem.rowUpper[i]);
        found |= imply(byRow, i, -1, -problem.rowLower[i]);
      }
    }
    this.changing = changing;
    nodeLower = lower.clone();
    nodeUpper = upper.clone();
  }

  /** The bound that any row multipliers prove on an LP, possibly minus infinity. */
  public static double provenBound(Problem lp, double[] y) {
    DualBound dual = new DualBound(lp);
    double bound = dual.of(y, lp.lower, lp.upper);
    if (Double.isFinite(bound)) {
      return bound;
    }
    ImpliedBounds implied = new ImpliedBounds(lp, new int[0]);
    return dual.of(y, implied.nodeLower, implied.nodeUpper);
  }

  /** Takes up a node's bounds, which differ from the problem's only on the changing columns. */
  public void follow(double[] givenLower, double[] givenUpper) {
    for (int j : changing) {
      nodeLower[j] = Double.isFinite(givenLower[j]) ? givenLower[j] : lower[j];
      nodeUpper[j] = Double.isFinite(givenUpper[j]) ? givenUpper[j] : upper[j];
    }
  }

  /** Draws on sign × row ≤ limit, and says whether that gave a new bound. */
  private boolean imply(SparseMatrix byRow, int row, int sign, double limit) {
    if (Double.isInfinite(limit)) {
      return false;
    }
    double room = limit + MARGIN * Math.abs(limit);
    int unlimitedTerms = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      double least = leastTerm(sign * byRow.value[k], byRow.index[k]);
      if (Double.isInfinite(least)) {
        unlimitedTerms++;
      } else {
        room += MARGIN * Math.abs(least) - least;
      }
    }
    boolean found = false;
    for (int k = byRow.start[row]; k < byRow.start[row + 1] && unlimitedTerms <= 1; k++) {
      int j = byRow.index[k];
      double coefficient = sign * byRow.value[k];
      double least = leastTerm(coefficient, j);
      double[] side = coefficient > 0 ? upper : lower;
      if (Double.isInfinite(side[j]) && (unlimitedTerms == 0 || Double.isInfinite(least))) {
        double bound = (unlimitedTerms == 0 ? room + least : room) / coefficient;
        if (Double.isFinite(bound)) {
          side[j] = bound;
          found = true;
        }
      }
    }
    return found;
  }

  private double leastTerm(double coefficient, int column) {
    return coefficient * (coefficient > 0 ? lower[column] : upper[column]);
  }
}
