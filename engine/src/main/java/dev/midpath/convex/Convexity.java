package dev.midpath.convex;

import dev.midpath.core.Hessian;
import dev.midpath.core.Log;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Decides whether Q is positive semidefinite on the columns that are not fixed.
 *
 * <p>It is if the Cholesky factorisation succeeds once each diagonal entry is raised by a tiny
 * share. A singular matrix that was written with few digits, as covariances often are, fails that
 * by its rounding. So there is a second attempt, in which each entry that is not whole may be off
 * in its sixth digit. Both allowances are shares of the rows of Q scaled to a unit diagonal, so the
 * columns' units do not matter, and a zero on the diagonal gets none.
 *
 * @param witness the column of the first pivot that failed, or −1 if Q passed
 * @param isRounded whether it passed only at the second attempt
 */
public record Convexity(int witness, boolean isRounded) {
  /** Covers the rounding of the data to doubles, and that of the factorisation. */
  private static final double ROUNDING = 1e-12;

  /** Half a unit in the sixth digit. */
  private static final double SIX_DIGITS = 5e-6;

  private static final Convexity PROVED = new Convexity(-1, false);

  /**
   * Factors the problem's Q.
   *
   * @throws Pace.Stopped at the deadline
   */
  public static Convexity of(Problem problem, Run run) {
    Hessian hessian = problem.hessian;
    int[] open =
        IntStream.range(0, hessian.order())
            .filter(j -> problem.lower[j] < problem.upper[j])
            .toArray();
    return of(hessian.restrictedTo(open), run).renumbered(open);
  }

  public static Convexity of(Hessian hessian, Run run) {
    boolean[] coupled = hessian.coupled(hessian.order());
    for (int j = 0; j < coupled.length; j++) {
      if (coupled[j] ? hessian.diagonal[j] <= 0 : hessian.diagonal[j] < 0) {
        return new Convexity(j, false);
      }
    }
    int[] block = IntStream.range(0, coupled.length).filter(j -> coupled[j]).toArray();
    return block.length == 0 ? PROVED : ofBlock(hessian.restrictedTo(block), run).renumbered(block);
  }

  public boolean holds() {
    return witness < 0;
  }

  /** Throws unless it holds, and warns if it does so only within the wider tolerance. */
  public void require(Log log) {
    if (!holds()) {
      throw new NotConvexException(witness);
    }
    if (isRounded) {
      log.line("Warning: the objective is convex only if its coefficients' sixth digits are off.");
    }
  }

  /** A matrix that has passed, with its diagonal raised if it needed the wider tolerance. */
  public Hessian mended(Hessian passed) {
    return isRounded ? new Hessian(raisedDiagonal(passed, SIX_DIGITS), passed.below) : passed;
  }

  private static Convexity ofBlock(Hessian block, Run run) {
    ShiftedCholesky cholesky = new ShiftedCholesky(block, run);
    if (cholesky.isDefinite(raisedDiagonal(block, 0))) {
      return PROVED;
    }
    int witness = cholesky.firstFailure(raisedDiagonal(block, SIX_DIGITS));
    return new Convexity(witness, witness == ShiftedCholesky.NONE);
  }

  /** By Gershgorin's theorem this outweighs a change of each entry by its share. */
  private static double[] raisedDiagonal(Hessian block, double shareOfFractions) {
    double[] unit =
        Arrays.stream(block.diagonal).map(entry -> entry > 0 ? 1 / Math.sqrt(entry) : 0).toArray();
    double[] share = new double[unit.length];
    SparseMatrix below = block.below;
    for (int j = 0; j < unit.length; j++) {
      double own = doubt(block.diagonal[j], shareOfFractions) * unit[j] * unit[j];
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        double scaled = doubt(below.value[k], shareOfFractions) * unit[j] * unit[below.index[k]];
        own += scaled;
        share[below.index[k]] += scaled;
      }
      share[j] += own;
    }
    Arrays.setAll(share, j -> block.diagonal[j] * (1 + share[j]));
    return share;
  }

  private static double doubt(double entry, double shareOfFractions) {
    boolean isExact = shareOfFractions == 0 || entry == Math.rint(entry);
    return Math.abs(entry) * (isExact ? ROUNDING : shareOfFractions);
  }

  private Convexity renumbered(int[] original) {
    return holds() ? this : new Convexity(original[witness], false);
  }
}
