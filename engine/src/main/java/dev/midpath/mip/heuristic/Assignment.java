package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A point within the bounds, with its rows' activities, and lists of the rows that it violates and
 * of the columns that could lower its objective.
 */
final class Assignment {
  private static final int ABSENT = -1;

  final double[] x;
  final double[] activity;
  final SparseMatrix byRow;
  final int[] violated;
  int violatedCount;

  double objective;

  /** The columns with a cost that are not at their cheaper bound. */
  final int[] improvable;

  int improvableCount;

  /** By row: one over its largest coefficient, the unit in which its violation is measured. */
  private final double[] unit;

  private final Workbench bench;
  private final Problem problem;
  private final int[] place;
  private final int[] improvablePlace;

  Assignment(Workbench bench) {
    this.bench = bench;
    problem = bench.problem;
    byRow = problem.matrix.transpose();
    x = new double[problem.columns()];
    activity = new double[problem.rows()];
    violated = new int[problem.rows()];
    place = new int[problem.rows()];
    improvable = new int[x.length];
    improvablePlace = new int[x.length];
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
    improvableCount = 0;
    Arrays.fill(improvablePlace, ABSENT);
    for (int j = 0; j < x.length; j++) {
      x[j] = bench.domain.clamp(j, start[j]);
      relistColumn(j);
    }
    objective = problem.objective(x);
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
    SparseMatrix matrix = problem.matrix;
    double change = 0;
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      int i = matrix.index[k];
      double after = shortfall(i, activity[i] + step * matrix.value[k]);
      change += unit[i] * (Math.abs(after) - Math.abs(shortfall(i, activity[i])));
    }
    return change;
  }

  void move(int column, double value) {
    SparseMatrix matrix = problem.matrix;
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      activity[matrix.index[k]] += matrix.value[k] * (value - x[column]);
      relist(matrix.index[k]);
    }
    objective += problem.cost[column] * (value - x[column]);
    x[column] = value;
    relistColumn(column);
    bench.spend(20 + 4.0 * matrix.columnLength(column));
  }

  int anyViolated() {
    return violated[bench.random.nextInt(violatedCount)];
  }

  int anyImprovable() {
    return improvable[bench.random.nextInt(improvableCount)];
  }

  private void relist(int row) {
    boolean isViolated = Math.abs(shortfall(row, activity[row])) > bench.tolerance / 2;
    violatedCount = relist(row, isViolated, violated, violatedCount, place);
  }

  private void relistColumn(int j) {
    double cost = problem.cost[j];
    boolean can = cost != 0 && x[j] != (cost > 0 ? bench.domain.lower[j] : bench.domain.upper[j]);
    improvableCount = relist(j, can, improvable, improvableCount, improvablePlace);
  }

  /** Puts an item on a list or takes it off, and returns the list's new length. */
  private static int relist(int item, boolean belongs, int[] list, int length, int[] place) {
    if (belongs == (place[item] != ABSENT)) {
      return length;
    }
    if (belongs) {
      place[item] = length;
      list[length] = item;
      return length + 1;
    }
    int last = list[length - 1];
    list[place[item]] = last;
    place[last] = place[item];
    place[item] = ABSENT;
    return length - 1;
  }
}
