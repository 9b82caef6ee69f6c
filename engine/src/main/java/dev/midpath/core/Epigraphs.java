package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * All that is nonlinear in a problem, as the tree sees it.
 *
 * <p>The rows alone are a relaxation, which tangents tighten. If every function is a square of the
 * objective, its result is in no rows but those that it implies. Any point of the relaxation is
 * then a solution once its results are {@link TangentPlane#complete completed}, and the problem is
 * a QP.
 */
public record Epigraphs(List<Epigraph> all, boolean areSquares) {
  public static final Epigraphs NONE = new Epigraphs(List.of());

  public Epigraphs(List<Epigraph> all) {
    this(all, all.stream().allMatch(Epigraph::isSquare));
  }

  public int count() {
    return all.size();
  }

  public Epigraph get(int k) {
    return all.get(k);
  }

  /** Those that are kept, with their columns numbered by an ascending list. */
  public Epigraphs within(int[] columns, IntPredicate isKept) {
    return new Epigraphs(
        IntStream.range(0, count()).filter(isKept).mapToObj(k -> get(k).within(columns)).toList());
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
    for (Epigraph square : all) {
      int t = square.result();
      diagonal[square.arguments()[0]] += cost[t] * square.curvature();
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

  /** As {@link Gates#asMarkerRows}, so that a symmetry maps each function to one like it. */
  public Problem asMarkerRows(Problem problem) {
    Extension marked = new Extension(problem);
    Map<Object, Integer> kinds = new HashMap<>();
    for (Epigraph epigraph : all) {
      int row = marked.addRow(2 + kinds.computeIfAbsent(epigraph.shape(), s -> kinds.size()), 0);
      marked.put(row, epigraph.result(), -1);
      for (int a = 0; a < epigraph.arguments().length; a++) {
        marked.put(row, epigraph.arguments()[a], 1 + a);
      }
    }
    return marked.toProblem();
  }
}
