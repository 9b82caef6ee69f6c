package dev.midpath.check;

import dev.midpath.core.AccurateSum;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * The lower bound that any row multipliers y prove, converged or not (Neumaier and Shcherbina).
 *
 * <p>For feasible x, cᵀx = yᵀ(Ax) + dᵀx with d = c − Aᵀy, and each term is at least its multiplier
 * times the limit that its sign selects. A y that selects a missing row limit is taken as zero. A d
 * that selects a missing bound gives no bound at all, unless it is the noise of a sum that cancels.
 * Allocates nothing.
 *
 * <p>With a diagonal Q this is the Lagrangian bound: a column's term is the least of d x + ½ q x²
 * between its bounds. Any other Q must first be replaced by a tangent.
 */
public final class DualBound {
  /** Ignoring such a d is exact for data that differ from ours by this share, entry by entry. */
  private static final double CANCELLED = 1e-9;

  /** Covers the rounding of the sum itself, as a share of its terms' sizes. */
  private static final double ROUNDING = 1e-14;

  /** With larger terms, the rounding of a plain sum could hide a reduced cost that matters. */
  private static final double PLAIN_SUMS_UP_TO = 1e8;

  /** What the last evaluation showed. */
  public final Proof proof;

  /** The multipliers that the last evaluation used. */
  final double[] usable;

  /**
   * How far the last finite bound moves if the limits change by the share by which it took the
   * coefficients to differ.
   */
  double doubt;

  private final Problem problem;
  private final AccurateSum accurate = new AccurateSum();

  public DualBound(Problem problem) {
    this.problem = problem;
    usable = new double[problem.rows()];
    proof = new Proof(problem.columns());
  }

  /** A lower bound on the objective over the given column bounds, possibly minus infinity. */
  public double of(double[] y, double[] lower, double[] upper) {
    proof.value = problem.offset + evaluate(1, y, 0, lower, upper, false);
    return proof.value;
  }

  /**
   * The same bound, without reading the columns that are fixed at zero. They add nothing to it, but
   * their coefficients in the proof are left at zero, so it says nothing about freeing them.
   */
  public double ofOpenColumns(double[] y, double[] lower, double[] upper) {
    proof.value = problem.offset + evaluate(1, y, 0, lower, upper, true);
    return proof.value;
  }

  /** The bound for the costs times {@code costWeight}, with each |y| up to {@code drop} as zero. */
  double evaluate(
      double costWeight,
      double[] y,
      double drop,
      double[] lower,
      double[] upper,
      boolean skipsZeros) {
    double sum = 0;
    double size = 0;
    double ignoredShare = 0;
    for (int i = 0; i < usable.length; i++) {
      double limit = y[i] > 0 ? problem.rowLower[i] : problem.rowUpper[i];
      boolean counts = Math.abs(y[i]) > drop && Double.isFinite(limit);
      usable[i] = counts ? y[i] : 0;
      if (counts) {
        sum += y[i] * limit;
        size += Math.abs(y[i] * limit);
      }
    }
    SparseMatrix matrix = problem.matrix;
    double[] diagonal = problem.hessian.diagonal;
    int curved = costWeight > 0 && problem.hessian.isDiagonal() ? diagonal.length : 0;
    for (int j = 0; j < matrix.columns; j++) {
      if (skipsZeros && lower[j] == 0 && upper[j] == 0) {
        proof.coefficient[j] = 0;
        continue;
      }
      double reduced = costWeight * problem.cost[j];
      double magnitude = Math.abs(reduced);
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        double term = matrix.value[k] * usable[matrix.index[k]];
        reduced -= term;
        magnitude += Math.abs(term);
      }
      if (magnitude > PLAIN_SUMS_UP_TO) {
        reduced = accurate.lessColumn(costWeight * problem.cost[j], matrix, j, usable);
      }
      if (j < curved && diagonal[j] > 0) {
        double at = Math.max(lower[j], Math.min(upper[j], -reduced / diagonal[j]));
        double slope = reduced + diagonal[j] * at;
        proof.coefficient[j] = at == (slope > 0 ? lower[j] : upper[j]) ? slope : 0;
        sum += (reduced + diagonal[j] * at / 2) * at;
        size += (magnitude + diagonal[j] * Math.abs(at)) * Math.abs(at);
        continue;
      }
      proof.coefficient[j] = reduced;
      double limit = reduced > 0 ? lower[j] : upper[j];
      if (Double.isFinite(limit)) {
        sum += reduced * limit;
        size += reduced == 0 ? 0 : magnitude * Math.abs(limit);
      } else if (Math.abs(reduced) > CANCELLED * magnitude) {
        return Double.NEGATIVE_INFINITY;
      } else if (Math.abs(reduced) > ignoredShare * magnitude) {
        ignoredShare = Math.abs(reduced) / magnitude;
      }
    }
    doubt = ignoredShare * size;
    double bound = sum - ROUNDING * size;
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }
}
