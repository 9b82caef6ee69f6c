package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A quadratic objective as the tree sees it: for each k, the column {@code result[k]} is at least ½
 * {@code curvature[k]} times the square of the column {@code argument[k]}.
 *
 * <p>The results have positive costs, and are in no rows but those that the squares imply. So the
 * rows alone are a relaxation, which tangents tighten, and any point of it becomes a solution when
 * its results are {@link #complete completed}. No column is in two squares.
 *
 * @param expected a guess at each argument's value, at which to draw the first tangents
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Squares(int[] argument, int[] result, double[] curvature, double[] expected) {
  public static final Squares NONE =
      new Squares(new int[0], new int[0], new double[0], new double[0]);

  public int count() {
    return argument.length;
  }

  /** What square k is worth at a value of its argument. */
  public double at(int k, double value) {
    return curvature[k] * value * value / 2;
  }

  /** Sets each result to its square. */
  public void complete(double[] x) {
    for (int k = 0; k < argument.length; k++) {
      x[result[k]] = at(k, x[argument[k]]);
    }
  }

  /** The squares whose arguments are in an ascending list, with columns numbered by that list. */
  public Squares restrictedTo(int[] columns) {
    int[] left =
        IntStream.range(0, count())
            .filter(k -> Arrays.binarySearch(columns, argument[k]) >= 0)
            .toArray();
    return new Squares(
        Arrays.stream(left).map(k -> Arrays.binarySearch(columns, argument[k])).toArray(),
        Arrays.stream(left).map(k -> Arrays.binarySearch(columns, result[k])).toArray(),
        Arrays.stream(left).mapToDouble(k -> curvature[k]).toArray(),
        Arrays.stream(left).mapToDouble(k -> expected[k]).toArray());
  }

  /**
   * The problem with its squares back in the objective, and the same numbers of rows and columns.
   * The results are fixed at zero, and their rows are empty.
   */
  Problem inObjective(Problem problem) {
    double[] diagonal = new double[problem.columns()];
    double[] cost = problem.cost.clone();
    Problem open =
        problem
            .withBounds(problem.lower.clone(), problem.upper.clone())
            .withLimits(problem.rowLower.clone(), problem.rowUpper.clone());
    SparseMatrix matrix = problem.matrix;
    boolean[] isEmptied = new boolean[problem.rows()];
    for (int k = 0; k < count(); k++) {
      int t = result[k];
      diagonal[argument[k]] = cost[t] * curvature[k];
      cost[t] = 0;
      open.lower[t] = 0;
      open.upper[t] = 0;
      for (int e = matrix.start[t]; e < matrix.start[t + 1]; e++) {
        isEmptied[matrix.index[e]] = true;
        open.rowLower[matrix.index[e]] = 0;
        open.rowUpper[matrix.index[e]] = 0;
      }
    }
    return new Problem(
            withoutRows(matrix, isEmptied),
            cost,
            problem.offset,
            open.lower,
            open.upper,
            open.rowLower,
            open.rowUpper,
            problem.integer)
        .withHessian(Hessian.ofDiagonal(diagonal));
  }

  private static SparseMatrix withoutRows(SparseMatrix matrix, boolean[] isEmptied) {
    int[] start = new int[matrix.columns + 1];
    int[] index = new int[matrix.nonzeros()];
    double[] value = new double[index.length];
    for (int j = 0, size = 0; j < matrix.columns; start[++j] = size) {
      for (int e = matrix.start[j]; e < matrix.start[j + 1]; e++) {
        if (!isEmptied[matrix.index[e]]) {
          index[size] = matrix.index[e];
          value[size++] = matrix.value[e];
        }
      }
    }
    return new SparseMatrix(matrix.rows, matrix.columns, start, index, value);
  }

  /** As {@link Gates#asMarkerRows}, so that a symmetry maps each square to one like it. */
  public Problem asMarkerRows(Problem problem) {
    Extension marked = new Extension(problem);
    for (int k = 0; k < count(); k++) {
      int row = marked.addRow(2, 0);
      marked.put(row, argument[k], curvature[k]);
      marked.put(row, result[k], -1);
    }
    return marked.toProblem();
  }
}
