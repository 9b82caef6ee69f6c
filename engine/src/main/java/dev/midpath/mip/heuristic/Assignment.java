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

  /** By row: one over its largest coefficient, the unit in which its violation is measured. */
  final double[] unit;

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
    unit = new double[problem.rows()];
    for (int i = 0; i < unit.length; i++) {
      double largest = 0;
      for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
        largest = Math.max(largest, Math.abs(byRow.value[k]));
      }
      unit[i] = largest == 0 ? 1 : 1 / Math.max(Double.MIN_NORMAL, largest);
    }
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
    bench.spend(problem.matrix.nonzeros() + 4.0 * x.length);
  }

  /** How much a row's activity would have to rise, or (negative) fall, from this value. */
  double shortfall(int row, double value) {
    return value < problem.rowLower[row]
        ? problem.rowLower[row] - value
        : value > problem.rowUpper[row] ? problem.rowUpper[row] - value : 0;
  }

  /** What moving one column by this step would add to the sum of the violations. */
  double change(int column, double step) {
    bench.spend(10 + 4.0 * problem.matrix.columnLength(column));
    return weightedChange(column, step, unit);
  }

  /** The same under other weights. The caller counts the work. */
  double weightedChange(int column, double step, double[] weight) {
    SparseMatrix matrix = problem.matrix;
    double change = 0;
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      int i = matrix.index[k];
      double after = shortfall(i, activity[i] + step * matrix.value[k]);
      change += weight[i] * (Math.abs(after) - Math.abs(shortfall(i, activity[i])));
    }
    return change;
  }

  void move(int column, double value) {
    SparseMatrix matrix = problem.matrix;
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      activity[matrix.index[k]] += matrix.value[k] * (value - x[column]);
      relist(matrix.index[k]);
    }
    x[column] = value;
    bench.spend(20 + 4.0 * matrix.columnLength(column));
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
