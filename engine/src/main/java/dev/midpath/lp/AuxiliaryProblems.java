package dev.midpath.lp;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/** LPs that always have an optimum, from which a ray of another LP can be read. */
final class AuxiliaryProblems {
  private AuxiliaryProblems() {}

  /**
   * Minimises the sum of the rows' violations, through one more column for each finite row limit.
   * At an optimum of zero its first columns are feasible; above zero its duals are a Farkas ray.
   */
  static Problem leastViolation(Problem problem) {
    SparseMatrix given = problem.matrix;
    int columns = given.columns;
    int[] start = Arrays.copyOf(given.start, columns + 2 * given.rows + 1);
    int[] index = Arrays.copyOf(given.index, given.nonzeros() + 2 * given.rows);
    double[] value = Arrays.copyOf(given.value, index.length);
    for (int i = 0; i < given.rows; i++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        if (Double.isFinite(sign > 0 ? problem.rowLower[i] : problem.rowUpper[i])) {
          index[start[columns]] = i;
          value[start[columns]] = sign;
          start[columns + 1] = start[columns] + 1;
          columns++;
        }
      }
    }
    double[] cost = new double[columns];
    double[] upper = Arrays.copyOf(problem.upper, columns);
    Arrays.fill(cost, given.columns, columns, 1);
    Arrays.fill(upper, given.columns, columns, Double.POSITIVE_INFINITY);
    return new Problem(
        new SparseMatrix(given.rows, columns, start, index, value),
        cost,
        0,
        Arrays.copyOf(problem.lower, columns),
        upper,
        problem.rowLower,
        problem.rowUpper,
        new boolean[columns]);
  }

  /** Minimises the cost over the directions in the unit box that no bound or row limit stops. */
  static Problem steepestRay(Problem problem) {
    return new Problem(
        problem.matrix,
        problem.cost,
        0,
        recession(problem.lower, -1),
        recession(problem.upper, 1),
        recession(problem.rowLower, Double.NEGATIVE_INFINITY),
        recession(problem.rowUpper, Double.POSITIVE_INFINITY),
        new boolean[problem.columns()]);
  }

  private static double[] recession(double[] limits, double whereMissing) {
    return Arrays.stream(limits).map(limit -> Double.isFinite(limit) ? 0 : whereMissing).toArray();
  }
}
