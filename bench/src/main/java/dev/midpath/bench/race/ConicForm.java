package dev.midpath.bench.race;

import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * A QP as conic solvers take it: minimise cᵀx + ½ xᵀQx over free x with Ax + s = b, where s is zero
 * in the first rows and nonnegative in the others. Bounds become rows.
 *
 * @param hessian the upper triangle of Q
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ConicForm(
    double[] cost, Triplets hessian, Triplets matrix, List<Double> sides, int equations) {
  record Triplets(List<Integer> row, List<Integer> column, List<Double> value) {
    static Triplets empty() {
      return new Triplets(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    void add(int i, int j, double entry) {
      if (entry != 0) {
        row.add(i);
        column.add(j);
        value.add(entry);
      }
    }
  }

  /** Leaves out the objective's constant, and integrality. */
  static ConicForm of(Problem problem) {
    Rows rows = new Rows(problem);
    rows.addAll(/* equations= */ true);
    int equations = rows.sides.size();
    rows.addAll(/* equations= */ false);
    return new ConicForm(
        problem.cost, upperTriangle(problem.hessian), rows.matrix, rows.sides, equations);
  }

  private static Triplets upperTriangle(Hessian hessian) {
    Triplets triangle = Triplets.empty();
    SparseMatrix below = hessian.below;
    for (int j = 0; j < hessian.order(); j++) {
      triangle.add(j, j, hessian.diagonal[j]);
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        triangle.add(j, below.index[k], below.value[k]);
      }
    }
    return triangle;
  }

  /** Collects A and b. A line is one of the problem's rows, or after those a column's bounds. */
  private static final class Rows {
    final Triplets matrix = Triplets.empty();
    final List<Double> sides = new ArrayList<>();
    private final Problem problem;
    private final SparseMatrix byRow;

    Rows(Problem problem) {
      this.problem = problem;
      byRow = problem.matrix.transpose();
    }

    void addAll(boolean equations) {
      for (int line = 0; line < problem.rows() + problem.columns(); line++) {
        int column = line - problem.rows();
        double lower = column < 0 ? problem.rowLower[line] : problem.lower[column];
        double upper = column < 0 ? problem.rowUpper[line] : problem.upper[column];
        if ((lower == upper) == equations && Double.isFinite(upper)) {
          add(line, 1, upper);
        }
        if (lower != upper && !equations && Double.isFinite(lower)) {
          add(line, -1, lower);
        }
      }
    }

    private void add(int line, int sign, double limit) {
      if (line < problem.rows()) {
        for (int k = byRow.start[line]; k < byRow.start[line + 1]; k++) {
          matrix.add(sides.size(), byRow.index[k], sign * byRow.value[k]);
        }
      } else {
        matrix.add(sides.size(), line - problem.rows(), sign);
      }
      sides.add(sign * limit);
    }
  }
}
