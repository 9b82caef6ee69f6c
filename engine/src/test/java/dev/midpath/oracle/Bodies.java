package dev.midpath.oracle;

import dev.midpath.core.Problem;

/** Evaluates rows as a model states them. */
public final class Bodies {
  private Bodies() {}

  /** Each row's linear terms plus its function. */
  public static double[] activities(Problem problem, double... x) {
    double[] activities = new double[problem.rows()];
    for (int j = 0; j < x.length; j++) {
      for (int k = problem.matrix.start[j]; k < problem.matrix.start[j + 1]; k++) {
        activities[problem.matrix.index[k]] += problem.matrix.value[k] * x[j];
      }
    }
    problem.functions.addValues(x, activities);
    return activities;
  }
}
