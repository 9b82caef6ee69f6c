package dev.midpath.ipm;

import dev.midpath.core.Deadline;

/**
 * The equations behind every direction: Aᵀ dy − (Θ⁻¹ + C) dx = f and A dx + δ dy = r, where C is Q
 * without its diagonal.
 */
abstract sealed class KktSystem permits KktSolver, QrSolver {
  /** Bounds the dual step of a row whose columns are all fixed or at their bounds. */
  static final double ABSOLUTE_SHIFT = 1e-12;

  /** The diagonal Θ, zero for a fixed column. The caller fills it before each factorisation. */
  final double[] theta;

  /** The right-hand side f, which the caller fills before a solve or a refinement. */
  final double[] f;

  /** δ, the weight of the proximal term on y. The caller may raise it before a factorisation. */
  double dualProximal = ABSOLUTE_SHIFT;

  KktSystem(int columns) {
    theta = new double[columns];
    f = new double[columns];
  }

  /** Forgets what earlier factorisations showed. */
  void reset() {
    dualProximal = ABSOLUTE_SHIFT;
  }

  /** Factors for the current Θ; false if the deadline came first. */
  abstract boolean factor(Deadline deadline);

  /**
   * Solves with the factor alone. Long vectors are bound by memory, so the caller's work on a chunk
   * of columns is done in the same passes, while that is in the cache.
   *
   * @param before fills the chunk's part of f
   * @param after may read its part of dx
   */
  abstract void solve(
      Chunks.Pass before, double[] rowRhs, double[] primal, double[] dual, Chunks.Pass after);

  /**
   * Improves a solution until its error in A dx = r is within {@code primalError} and its error in
   * the columns' equations within {@code dualError}, or until it stops improving.
   *
   * @param before as for {@link #solve}, but run only if f is needed
   * @param after run only if the solution has changed
   */
  abstract void refine(
      Chunks.Pass before,
      double[] rowRhs,
      double[] primal,
      double[] dual,
      Chunks.Pass after,
      double primalError,
      double dualError);

  /** Whether the last refinement ended far from the accuracy asked of it. */
  abstract boolean refinementFellShort();
}
