package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/** Improves a feasible point by moving single columns as far as their rows allow. */
record OneOpt(Workbench bench, Assignment point) {
  /** Continuous columns could take turns for ever, each time gaining less. */
  private static final int MOST_PASSES = 4;

  /** Each pass takes the moves in the order of their gains. */
  void apply(double workLimit) {
    double[] cost = bench.problem.cost;
    MinHeap moves = bench.heap;
    for (int pass = 0; pass < MOST_PASSES && (pass == 0 || bench.hasTime(workLimit)); pass++) {
      moves.clear();
      for (int k = 0; k < point.improvableCount; k++) {
        int j = point.improvable[k];
        double change = cost[j] * (farthest(j) - point.x[j]);
        if (change < -1e-9 * Math.max(1, Math.abs(point.objective))) {
          moves.add(j, change);
        }
      }
      if (moves.isEmpty()) {
        return;
      }
      while (!moves.isEmpty()) {
        int j = moves.take();
        point.move(j, farthest(j));
      }
    }
  }

  /** The column's best value with all others as they are; its present one if that is unbounded. */
  private double farthest(int j) {
    Problem problem = bench.problem;
    SparseMatrix matrix = problem.matrix;
    int direction = problem.cost[j] < 0 ? 1 : -1;
    double least = problem.integer[j] ? 1 - 1e-9 : 0;
    double distance = Double.POSITIVE_INFINITY;
    int k = matrix.start[j];
    for (; k < matrix.start[j + 1] && distance >= least; k++) {
      int i = matrix.index[k];
      double rate = direction * matrix.value[k];
      double limit = rate > 0 ? problem.rowUpper[i] : problem.rowLower[i];
      distance = Math.min(distance, (limit - point.activity[i]) / rate);
    }
    bench.spend(10 + 4.0 * (k - matrix.start[j]));
    double value = bench.reaching(j, point.x[j] + direction * Math.max(0, distance), direction < 0);
    return Double.isFinite(value) ? value : point.x[j];
  }
}
