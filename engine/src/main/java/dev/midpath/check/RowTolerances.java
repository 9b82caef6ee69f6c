package dev.midpath.check;

import dev.midpath.linalg.sparse.SparseMatrix;

/** How far each row may be violated. */
final class RowTolerances {
  private RowTolerances() {}

  /**
   * The tolerance is absolute, except that a row whose coefficients are all below one gets a
   * proportionally smaller one. Otherwise scaling a row down would make it vanish.
   */
  static double[] of(SparseMatrix matrix, double tolerance) {
    double[] allowed = new double[matrix.rows];
    for (int k = 0; k < matrix.nonzeros(); k++) {
      int i = matrix.index[k];
      allowed[i] = Math.max(allowed[i], Math.abs(matrix.value[k]));
    }
    for (int i = 0; i < allowed.length; i++) {
      allowed[i] = allowed[i] == 0 ? tolerance : tolerance * Math.min(1, allowed[i]);
    }
    return allowed;
  }
}
