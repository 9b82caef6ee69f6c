package dev.midpath.check;

import dev.midpath.core.AccurateSum;
import dev.midpath.core.Functions;
import dev.midpath.core.Problem;
import dev.midpath.function.Evaluator;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Ax, and beside it |A||x|, the scale against which cancellation in each row is judged. The plain
 * sums can be sharpened to twice the working precision.
 */
final class RowSums {
  /** A function is evaluated in plain doubles, and may be off by this share of its terms. */
  private static final double FUNCTION_ROUNDING = 4 * Math.ulp(1.0);

  final double[] activity;
  final double[] magnitude;

  /** After {@link #sharpen}: the {@link RowTolerances#rounding} of each row's terms. */
  final double[] rounding;

  private final Problem problem;
  private final SparseMatrix matrix;

  /** What each activity has lost to rounding. Only valid while the sums are sharp. */
  private final double[] lost;

  private boolean sharp;

  RowSums(Problem problem) {
    this.problem = problem;
    matrix = problem.matrix;
    activity = new double[matrix.rows];
    magnitude = new double[matrix.rows];
    rounding = new double[matrix.rows];
    lost = new double[matrix.rows];
  }

  void compute(double[] x) {
    sharp = false;
    Arrays.fill(activity, 0);
    Arrays.fill(magnitude, 0);
    for (int j = 0; j < matrix.columns; j++) {
      if (x[j] != 0) {
        for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
          double term = matrix.value[k] * x[j];
          activity[matrix.index[k]] += term;
          magnitude[matrix.index[k]] += Math.abs(term);
        }
      }
    }
    if (!problem.functions.isEmpty()) {
      addFunctions(x, magnitude, 1);
    }
  }

  /** Adds each row's function to its activity, and a share of its terms' sizes to an array. */
  private void addFunctions(double[] x, double[] sizes, double share) {
    Evaluator evaluator = new Evaluator();
    for (Functions.Part part : problem.functions.ofRows().parts) {
      activity[part.row] += part.at(x, evaluator);
      sizes[part.row] += share * evaluator.size(part.tape);
    }
  }

  /** Sums the point of the last {@link #compute} again, with compensation. */
  void sharpen(double[] x) {
    if (sharp) {
      return;
    }
    sharp = true;
    Arrays.fill(activity, 0);
    Arrays.fill(lost, 0);
    Arrays.fill(rounding, 0);
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j]; x[j] != 0 && k < matrix.start[j + 1]; k++) {
        int i = matrix.index[k];
        double coefficient = matrix.value[k];
        lost[i] += AccurateSum.lostByAdding(activity[i], coefficient, x[j]);
        activity[i] += coefficient * x[j];
        rounding[i] += RowTolerances.rounding(coefficient, problem, j, x[j]);
      }
    }
    if (!problem.functions.isEmpty()) {
      addFunctions(x, rounding, FUNCTION_ROUNDING);
    }
  }

  /** How far a row's activity lies above a level. */
  double above(int row, double level) {
    return activity[row] - level + (sharp ? lost[row] : 0);
  }
}
