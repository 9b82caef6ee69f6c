package dev.midpath.linalg;

import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.parallel.Team;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/**
 * The factors L D Lᵀ of a matrix with the pattern of a {@link SparseAnalysis}. Each factorisation
 * replaces the last in the same memory. It holds no threads between calls and needs no closing. Any
 * thread may use it, one at a time.
 */
public final class SparseFactor {
  /** A pivot that has cancelled to this share of its diagonal entry is rounding error. */
  private static final double CANCELLED = 1e-14;

  /** Drops the row of a failed pivot, so that no overflow follows it. */
  private static final double DROPPED = 1e128;

  private final Triangle triangle;
  private final Ldl ldl;
  private final Team team;
  private final double[] lower;
  private final double[] floor;
  private final double[] replacement;
  private final boolean[] noneNegative;
  private boolean factored;

  SparseFactor(Triangle triangle, Ldl ldl, Team team) {
    this.triangle = triangle;
    this.ldl = ldl;
    this.team = team;
    lower = new double[triangle.pattern.nonzeros()];
    floor = new double[triangle.pattern.order];
    replacement = new double[floor.length];
    noneNegative = new boolean[floor.length];
  }

  /**
   * Factors a positive definite matrix. After any exception there is no factorisation until the
   * next call succeeds.
   *
   * @param values parallel to the indices that were analysed; the array is not kept
   * @throws ArithmeticException if the matrix is not positive definite, or so nearly singular that
   *     a pivot cancels to 1e-14 of its diagonal entry
   * @throws IllegalArgumentException if there are too few values, or one is not finite
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public void factor(double[] values) {
    factor(values, noneNegative, "positive definite");
  }

  /**
   * Factors a quasi-definite matrix: one that is negative definite on the rows and columns marked
   * {@code negative}, and positive definite on the others. There is no pivoting, so accuracy falls
   * as either block nears singularity. The exceptions are those of {@link #factor(double[])}.
   */
  public void factorQuasiDefinite(double[] values, boolean[] negative) {
    factor(values, negative, "quasi-definite with these signs");
  }

  /**
   * Overwrites a right-hand side with the solution. It allocates nothing.
   *
   * @throws IllegalArgumentException if the array's length is not the order of the matrix
   * @throws IllegalStateException unless the last factorisation succeeded
   */
  public void solve(double[] rightHandSide) {
    Objects.requireNonNull(rightHandSide, "the argument 'rightHandSide' is null");
    requireOrder(rightHandSide.length, "the right-hand side has ");
    if (!factored) {
      throw new IllegalStateException("there is no factorisation to solve with");
    }
    ldl.solveAlone(rightHandSide);
  }

  private void factor(double[] values, boolean[] negative, String expected) {
    Objects.requireNonNull(values, "the argument 'values' is null");
    Objects.requireNonNull(negative, "the argument 'negative' is null");
    factored = false;
    requireOrder(negative.length, "the signs have ");
    triangle.gather(values, lower);
    for (int j = 0; j < floor.length; j++) {
      floor[j] = CANCELLED * Math.abs(lower[triangle.pattern.start[j]]);
      replacement[j] = negative[j] ? -DROPPED : DROPPED;
    }
    Thread caller = Thread.currentThread();
    try (team) {
      if (caller.isInterrupted() || !ldl.factor(lower, floor, replacement, caller::isInterrupted)) {
        throw new CancellationException("the factorisation was interrupted");
      }
    }
    if (ldl.replacedPivots() > 0) {
      throw new ArithmeticException("the matrix is not " + expected);
    }
    factored = true;
  }

  private void requireOrder(int length, String subject) {
    if (length != floor.length) {
      throw new IllegalArgumentException(
          subject + length + " entries for a matrix of order " + floor.length);
    }
  }
}
