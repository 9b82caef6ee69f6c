package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/** A point within the bounds, with its rows' activities and a list of the rows that it violates. */
final class Assignment {
  private static final int ABSENT = -1;

  final double[] x;
  final double[] activity;
  final SparseMatrix byRow;
  final int[] violated;
  int violatedCount;

  private final Workbench bench;
  private final Problem problem;
  private final int[] place;

  Assignment(Workbench bench) {
    this.bench = bench;
    problem = bench.problem;
    byRow = problem.matrix.transpose();
    x = new double[problem.columns()];
    activity = new double[problem.rows()];
    violated = new int[problem.rows()];
    place = new int[problem.rows()];
  }

  void startAt(double[] start) {
    for (int j = 0; j < x.length; j++) {
      x[j] = bench.domain.clamp(j, start[j]);
    }
    problem.matrix.multiply(x, activity);
    violatedCount = 0;
    Arrays.fill(place, ABSENT);
    for (int i = 0; i < activity.length; i++) {
      relist(i);
    }
    bench.ownWork += problem.matrix.nonzeros() + 4.0 * x.length;
  }

  /** How much a row's activity would have to rise, or (negative) fall, from this value. */
  double shortfall(int row, double value) {
    return value < problem.rowLower[row]
        ? problem.rowLower[row] - value
        : value > problem.rowUpper[row] ? problem.rowUpper[row] - value : 0;
  }

  void move(int column, double value) {
    SparseMatrix matrix = problem.matrix;
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      activity[matrix.index[k]] += matrix.value[k] * (value - x[column]);
      relist(matrix.index[k]);
    }
    x[column] = value;
    bench.ownWork += 20 + 4.0 * matrix.columnLength(column);
  }

  int anyViolated() {
    return violated[bench.random.nextInt(violatedCount)];
  }

  private void relist(int row) {
    boolean isViolated = Math.abs(shortfall(row, activity[row])) > bench.tolerance / 2;
    if (isViolated && place[row] == ABSENT) {
      place[row] = violatedCount;
      violated[violatedCount++] = row;
    } else if (!isViolated && place[row] != ABSENT) {
      int last = violated[--violatedCount];
      violated[place[row]] = last;
      place[last] = place[row];
      place[row] = ABSENT;
    }
  }
}
