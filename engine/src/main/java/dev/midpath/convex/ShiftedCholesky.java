package dev.midpath.convex;

import dev.midpath.core.Hessian;
import dev.midpath.core.KernelSelection;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/** Factors one symmetric matrix under changing diagonals, to learn which leave it definite. */
final class ShiftedCholesky {
  static final int NONE = -1;

  /** A pivot this large takes its row out of the rest of the factorisation. */
  private static final double DROPPED = 1e128;

  final Analysis analysis;

  private final Run run;
  private final Pace pace;
  private final int[] start;
  private final double[] values;
  private final double[] floor;
  private final double[] replacement;
  private final Ldl ldl;

  /**
   * @throws Pace.Stopped at the deadline, as every method does
   */
  ShiftedCholesky(Hessian matrix, Run run) {
    this.run = run;
    int order = matrix.order();
    SymmetricPattern pattern = pattern(matrix);
    start = pattern.start;
    values = new double[pattern.nonzeros()];
    SparseMatrix below = matrix.below;
    for (int j = 0; j < order; j++) {
      System.arraycopy(below.value, below.start[j], values, start[j] + 1, below.columnLength(j));
    }
    pace = new Pace(run.deadline());
    int[] elimination = MinimumDegree.order(pattern, run.deadline());
    pace.poll();
    analysis = Analysis.of(pattern, elimination, pace);
    KernelSelection selection = KernelSelection.of(analysis, false, run.silent());
    ldl = analysis.newFactor(selection.backend(), selection.kernels(), run.team(), pace);
    floor = new double[order];
    replacement = new double[order];
    Arrays.fill(replacement, DROPPED);
  }

  static SymmetricPattern pattern(Hessian matrix) {
    SparseMatrix below = matrix.below;
    int[] start = new int[matrix.order() + 1];
    int[] index = new int[matrix.order() + below.nonzeros()];
    for (int j = 0; j < matrix.order(); j++) {
      index[start[j]] = j;
      System.arraycopy(below.index, below.start[j], index, start[j] + 1, below.columnLength(j));
      start[j + 1] = start[j] + 1 + below.columnLength(j);
    }
    return new SymmetricPattern(matrix.order(), start, index);
  }

  /** The first column whose pivot is not positive under this diagonal, or {@link #NONE}. */
  int firstFailure(double[] diagonal) {
    for (int j = 0; j < floor.length; j++) {
      values[start[j]] = diagonal[j];
    }
    ldl.factor(values, floor, replacement, run.deadline());
    pace.poll();
    return ldl.firstReplaced();
  }

  boolean isDefinite(double[] diagonal) {
    return firstFailure(diagonal) == NONE;
  }

  /** The diagonal of the inverse of the matrix that was factored last. */
  double[] inverseDiagonal() {
    double[] inverse = new double[floor.length];
    double[] column = new double[floor.length];
    for (int j = 0; j < floor.length; j++) {
      Arrays.fill(column, 0);
      column[j] = 1;
      ldl.solve(column);
      pace.count(analysis.factorNonzeros());
      inverse[j] = column[j];
    }
    return inverse;
  }
}
