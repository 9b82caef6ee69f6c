package dev.midpath.check;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/** Ax, and beside it |A||x|, the scale against which cancellation in each row is judged. */
final class RowSums {
  final double[] activity;
  final double[] magnitude;
  private final SparseMatrix matrix;

  RowSums(SparseMatrix matrix) {
    this.matrix = matrix;
    activity = new double[matrix.rows];
    magnitude = new double[matrix.rows];
  }

  void compute(double[] x) {
    Arrays.fill(activity, 0);
    Arrays.fill(magnitude, 0);
    for (int j = 0; j < matrix.columns; j++) {
      if (x[j] != 0) {
        for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
          double term = matrix.value[k] * x[j];
          activity[matrix.index[k]] += term;
          magnitude[matrix.index[k]] += Math.abs(term);
        }
      }
    }
  }
}
