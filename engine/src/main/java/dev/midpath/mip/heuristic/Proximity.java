package dev.midpath.mip.heuristic;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the nearest solution that is clearly better than the best (Fischetti and Monaci). The
 * objective becomes a row, and the distance to the best solution the objective. Where the whole
 * problem is too large for that, columns are fixed as for RINS.
 */
public final class Proximity extends Agreement {
  /** It asks for this share of the way from the best solution to the LP's objective. */
  private static final double SHARE_OF_GAP = 0.05;

  private double lpObjective;

  public Proximity(Workbench bench) {
    super(bench, "proximity");
  }

  @Override
  double @Nullable [] centre(double[] x) {
    lpObjective = bench.problem.objective(x);
    return super.centre(x);
  }

  @Override
  Outcome search(Problem part, double[] centre, SubSolver solver, double budget) {
    double best = bench.solutions.objective();
    double wanted = Math.min(bench.solutions.cutoff(), best - SHARE_OF_GAP * (best - lpObjective));
    double[] distance = new double[part.columns()];
    for (int j : bench.integers) {
      distance[j] = centre[j] <= part.lower[j] ? 1 : centre[j] >= part.upper[j] ? -1 : 0;
    }
    Problem nearest =
        new Problem(
            withRow(part.matrix, part.cost),
            distance,
            0,
            part.lower,
            part.upper,
            append(part.rowLower, Double.NEGATIVE_INFINITY),
            append(part.rowUpper, wanted - part.offset),
            part.integer);
    return solver.solve(nearest, Double.POSITIVE_INFINITY, budget);
  }

  private static double[] append(double[] values, double last) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = last;
    return longer;
  }

  private static SparseMatrix withRow(SparseMatrix matrix, double[] row) {
    int[] start = new int[matrix.columns + 1];
    for (int j = 0; j < matrix.columns; j++) {
      start[j + 1] = start[j] + matrix.columnLength(j) + (row[j] != 0 ? 1 : 0);
    }
    int[] index = new int[start[matrix.columns]];
    double[] value = new double[index.length];
    for (int j = 0; j < matrix.columns; j++) {
      System.arraycopy(matrix.index, matrix.start[j], index, start[j], matrix.columnLength(j));
      System.arraycopy(matrix.value, matrix.start[j], value, start[j], matrix.columnLength(j));
      if (row[j] != 0) {
        index[start[j + 1] - 1] = matrix.rows;
        value[start[j + 1] - 1] = row[j];
      }
    }
    return new SparseMatrix(matrix.rows + 1, matrix.columns, start, index, value);
  }
}
