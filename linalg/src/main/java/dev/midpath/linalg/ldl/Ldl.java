package dev.midpath.linalg.ldl;

import java.util.function.BooleanSupplier;

/**
 * The factors L D Lᵀ of a permuted symmetric matrix whose pivots have known signs: a positive
 * definite or a quasi-definite one. There is no pivoting, so one {@link Analysis} serves any
 * values.
 *
 * <p>An instance owns its workspace and is called by one thread. Once the kernels' buffers have
 * grown in the first factorisation, no method allocates.
 */
public interface Ldl {
  /**
   * Factors the matrix with these values. The two pivot arrays are indexed like the matrix.
   *
   * @param values the lower triangle, parallel to the pattern's {@code index}
   * @param pivotFloor a pivot is kept only if, times its expected sign, it exceeds this
   * @param pivotReplacement takes the place of a pivot that is not kept, and gives the expected
   *     sign; a huge one, such as 1e128, drops its row and sets that unknown to nearly zero
   * @param stop polled about every 10⁸ flops
   * @return false if {@code stop} ended the work, which leaves no usable factor
   */
  boolean factor(
      double[] values, double[] pivotFloor, double[] pivotReplacement, BooleanSupplier stop);

  /** How many pivots the latest {@link #factor} replaced. */
  int replacedPivots();

  /** The matrix's index of the first of those in the order of elimination, or −1. */
  int firstReplaced();

  /** Overwrites the first entries of {@code rhs}, indexed like the matrix, with the solution. */
  void solve(double[] rhs);

  /** The same to the last bit, on the calling thread alone, where {@link #solve} may use a team. */
  default void solveAlone(double[] rhs) {
    solve(rhs);
  }
}
