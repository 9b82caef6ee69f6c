package dev.midpath.oracle;

import dev.midpath.Model;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;

/** Shows a Hessian as a dense matrix, for tests to compare. */
public final class Hessians {
  private Hessians() {}

  /** In minimising form. */
  public static double[][] dense(Model model) {
    return dense(ModelData.behind(model).toProblem());
  }

  public static double[][] dense(Problem problem) {
    double[][] matrix = new double[problem.columns()][problem.columns()];
    for (int j = 0; j < matrix.length; j++) {
      double[] unit = new double[matrix.length];
      unit[j] = 1;
      problem.hessian.addProduct(unit, matrix[j]);
    }
    return matrix;
  }
}
