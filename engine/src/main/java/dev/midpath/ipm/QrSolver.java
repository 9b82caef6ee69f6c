package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.linalg.dense.Householder;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Solves an LP's system by a dense QR decomposition, as in Mitchell's dual projective algorithm.
 *
 * <p>Let B be Θ<sup>½</sup>Aᵀ above √δ I, and B = (Q₁ Q₂) R. With g = Θ<sup>½</sup>f and w = R⁻ᵀr,
 * the solution is R dy = w + Q₁ᵀg and dx = Θ<sup>½</sup>(Q₁w − Q₂Q₂ᵀg). The condition of B is never
 * squared.
 */
final class QrSolver extends KktSystem {
  /** B may have this many entries, which take 32 MB and up to 10 Gflop for each decomposition. */
  static final long MOST_ENTRIES = 4_000_000;

  private final SparseMatrix matrix;
  private final Sweeps sweeps;
  private final Householder qr;
  private final double[] tall;
  private final double[] head;

  QrSolver(StandardForm form, Sweeps sweeps) {
    super(form.columns);
    matrix = form.matrix;
    this.sweeps = sweeps;
    tall = new double[form.columns + form.rows];
    head = new double[form.rows];
    qr = new Householder(tall.length, form.rows, sweeps.arrays);
  }

  static boolean fits(StandardForm form) {
    return ((long) form.columns + form.rows) * form.rows <= MOST_ENTRIES;
  }

  @Override
  boolean factor(Deadline deadline) {
    for (int i = 0; i < matrix.rows; i++) {
      Arrays.fill(qr.columns[i], 0);
      qr.columns[i][matrix.columns + i] = Math.sqrt(dualProximal);
    }
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        qr.columns[matrix.index[k]][j] = Math.sqrt(theta[j]) * matrix.value[k];
      }
    }
    return qr.factor(deadline);
  }

  @Override
  void solve(
      Chunks.Pass before, double[] rowRhs, double[] primal, double[] dual, Chunks.Pass after) {
    sweeps.columns.run(before);
    Arrays.fill(tall, 0);
    for (int j = 0; j < matrix.columns; j++) {
      tall[j] = Math.sqrt(theta[j]) * f[j];
    }
    qr.multiplyByQTransposed(tall);
    System.arraycopy(rowRhs, 0, head, 0, head.length);
    Arrays.fill(primal, 0);
    Arrays.fill(dual, 0);
    addSolution(primal, dual);
    sweeps.columns.run(after);
  }

  /** One round, since the weights of the rows of B may lie too far apart for the reflections. */
  @Override
  void refine(
      Chunks.Pass before,
      double[] rowRhs,
      double[] primal,
      double[] dual,
      Chunks.Pass after,
      double primalError,
      double dualError) {
    for (int i = 0; i < head.length; i++) {
      head[i] = rowRhs[i] - dualProximal * dual[i];
    }
    for (int j = 0; j < matrix.columns; j++) {
      matrix.addColumn(j, -primal[j], head);
    }
    if (sweeps.arrays.maxAbs(0, head.length, head) > primalError) {
      Arrays.fill(tall, 0);
      addSolution(primal, dual);
      sweeps.columns.run(after);
    }
  }

  /** Takes r from {@link #head} and Qᵀg from {@link #tall}, and overwrites both. */
  private void addSolution(double[] primal, double[] dual) {
    qr.divideByRTransposed(head);
    for (int i = 0; i < tall.length; i++) {
      double projected = tall[i];
      tall[i] = i < head.length ? head[i] : -projected;
      if (i < head.length) {
        head[i] += projected;
      }
    }
    qr.divideByR(head);
    qr.multiplyByQ(tall);
    sweeps.arrays.axpy(0, head.length, 1, head, dual);
    for (int j = 0; j < matrix.columns; j++) {
      primal[j] += Math.sqrt(theta[j]) * tall[j];
    }
  }

  @Override
  boolean refinementFellShort() {
    return false;
  }
}
