package dev.midpath.mip.heuristic;

import dev.midpath.linalg.sparse.SparseMatrix;

/** The sum of a point's violations, with each row measured in units of its largest coefficient. */
final class Violations {
  private final Workbench bench;
  private final Assignment point;
  private final double[] weight;

  Violations(Workbench bench, Assignment point) {
    this.bench = bench;
    this.point = point;
    weight = new double[bench.problem.rows()];
    for (int i = 0; i < weight.length; i++) {
      double largest = Double.MIN_NORMAL;
      for (int k = point.byRow.start[i]; k < point.byRow.start[i + 1]; k++) {
        largest = Math.max(largest, Math.abs(point.byRow.value[k]));
      }
      weight[i] = 1 / largest;
    }
  }

  /** What moving one column by this step would add to the sum. */
  double change(int column, double step) {
    SparseMatrix matrix = bench.problem.matrix;
    double change = 0;
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      int i = matrix.index[k];
      double before = point.shortfall(i, point.activity[i]);
      double after = point.shortfall(i, point.activity[i] + step * matrix.value[k]);
      change += weight[i] * (Math.abs(after) - Math.abs(before));
    }
    bench.ownWork += 10 + 4.0 * matrix.columnLength(column);
    return change;
  }
}
