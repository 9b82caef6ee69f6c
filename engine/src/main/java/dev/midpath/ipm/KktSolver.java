package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.linalg.dense.ArrayKernels;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Solves Aᵀ dy − Θ⁻¹ dx = f and A dx = r, by a regularised factorisation and refinement.
 *
 * <p>Near the optimum, and with dependent rows, the matrix is singular to working precision. Each
 * row's diagonal is therefore raised a little, and a pivot that still drowns in rounding is
 * replaced. That changes the matrix in few directions, which plain iterative refinement corrects
 * slowly and a Krylov method in about as many steps, so refinement is by generalised conjugate
 * residuals, with the factor as preconditioner.
 */
final class KktSolver {
  /** Raises each row's diagonal by this share, a little above the rounding of its pivot. */
  private static final double RELATIVE_SHIFT = 1e-15;

  /** Bounds the dual step of a row whose columns are all fixed or at their bounds. */
  private static final double ABSOLUTE_SHIFT = 1e-12;

  /** A lost pivot becomes this share of its diagonal, which damps the step in that row. */
  private static final double REPLACEMENT = 1e-10;

  /** A kept column's lost pivot becomes its diagonal less this, as if its Θ were capped. */
  private static final double KEPT_REPLACEMENT = 1e-4;

  private static final int MOST_REFINEMENTS = 8;

  /** Refinement gives up after two steps in a row that leave more than this share. */
  private static final double STAGNANT = 0.9;

  /** Refinement has failed if it ends this many times above its target. */
  private static final double FAR_SHORT = 10;

  /** The diagonal Θ, zero for a fixed column. The caller fills it before each factorisation. */
  final double[] theta;

  private final SparseMatrix matrix;
  private final KktMatrix kkt;
  private final Ldl ldl;
  private final ArrayKernels arrays;
  private final int rows;
  private final int order;
  private final KktAssembly assembly;
  private final double[] pivotFloor;
  private final double[] pivotReplacement;

  /** Θ with zero for the kept columns. */
  private final double[] eliminatedTheta;

  private final double[] reduced;
  private final double[] error;
  private final double[][] searches;
  private final double[][] images;
  private boolean fellShort;

  KktSolver(SparseMatrix matrix, KktMatrix kkt, Ldl ldl, ArrayKernels arrays, Team team) {
    this.matrix = matrix;
    this.kkt = kkt;
    this.ldl = ldl;
    this.arrays = arrays;
    rows = matrix.rows;
    order = kkt.pattern.order;
    theta = new double[matrix.columns];
    eliminatedTheta = kkt.kept.length == 0 ? theta : new double[matrix.columns];
    assembly = new KktAssembly(kkt, theta, team);
    pivotFloor = new double[order];
    pivotReplacement = new double[order];
    reduced = new double[order];
    error = new double[order];
    searches = new double[MOST_REFINEMENTS][order];
    images = new double[MOST_REFINEMENTS][order];
  }

  /** Factors for the current Θ; false if the deadline came first. */
  boolean factor(Deadline deadline) {
    if (!assembly.assemble(deadline)) {
      return false;
    }
    double[] values = assembly.values;
    int[] start = kkt.pattern.start;
    for (int i = 0; i < rows; i++) {
      double diagonal = values[start[i]];
      double shift = RELATIVE_SHIFT * diagonal + ABSOLUTE_SHIFT;
      values[start[i]] = diagonal + shift;
      pivotFloor[i] = shift / 2;
      pivotReplacement[i] = REPLACEMENT * diagonal + ABSOLUTE_SHIFT;
    }
    if (kkt.kept.length > 0) {
      System.arraycopy(theta, 0, eliminatedTheta, 0, theta.length);
      for (int k = rows; k < order; k++) {
        eliminatedTheta[kkt.kept[k - rows]] = 0;
        pivotFloor[k] = -values[start[k]] / 2;
        pivotReplacement[k] = values[start[k]] - KEPT_REPLACEMENT;
      }
    }
    return ldl.factor(values, pivotFloor, pivotReplacement, deadline);
  }

  /** Solves with the factor alone. */
  void solve(double[] f, double[] r, double[] dx, double[] dy) {
    System.arraycopy(r, 0, reduced, 0, rows);
    for (int j = 0; j < matrix.columns; j++) {
      double weighted = eliminatedTheta[j] * f[j];
      dx[j] = -weighted;
      if (weighted != 0) {
        matrix.addColumn(j, weighted, reduced);
      }
    }
    for (int k = rows; k < order; k++) {
      int j = kkt.kept[k - rows];
      reduced[k] = theta[j] == 0 ? 0 : f[j];
    }
    ldl.solve(reduced);
    Arrays.fill(dy, 0);
    addReduced(dx, dy);
  }

  /**
   * Improves a solution until its error in A dx = r is within {@code primalError} and its error in
   * the kept columns' equations within {@code dualError}, or until it stops improving. The
   * eliminated columns' equations hold by construction.
   *
   * @return whether the solution needed it
   */
  boolean refine(
      double[] f, double[] r, double[] dx, double[] dy, double primalError, double dualError) {
    double keptWeight = primalError / dualError;
    measureError(f, r, dx, dy, keptWeight);
    fellShort = false;
    if (!(arrays.maxAbs(order, error) > primalError)) {
      return false;
    }
    Arrays.fill(reduced, 0);
    int stagnantSteps = 0;
    for (int step = 0; step < MOST_REFINEMENTS && stagnantSteps < 2; step++) {
      double squaredError = arrays.dot(order, error, error);
      if (!extendBasis(step, keptWeight)) {
        break;
      }
      double length = arrays.dot(order, images[step], error);
      arrays.axpy(order, length, searches[step], reduced);
      arrays.axpy(order, -length, images[step], error);
      if (arrays.maxAbs(order, error) <= primalError) {
        break;
      }
      boolean stagnant = length * length < (1 - STAGNANT * STAGNANT) * squaredError;
      stagnantSteps = stagnant ? stagnantSteps + 1 : 0;
    }
    fellShort = arrays.maxAbs(order, error) > FAR_SHORT * primalError;
    addReduced(dx, dy);
    return true;
  }

  /** Without kept columns, {@link #refine} does not read f. */
  boolean keepsColumns() {
    return order > rows;
  }

  /** Whether the last refinement ended far from the accuracy asked of it. */
  boolean refinementFellShort() {
    return fellShort;
  }

  /** Adds the step that {@link #reduced} stands for. */
  private void addReduced(double[] dx, double[] dy) {
    arrays.axpy(rows, 1, reduced, dy);
    for (int j = 0; j < matrix.columns; j++) {
      if (eliminatedTheta[j] != 0) {
        dx[j] += eliminatedTheta[j] * matrix.columnDot(j, reduced);
      }
    }
    for (int k = rows; k < order; k++) {
      dx[kkt.kept[k - rows]] += reduced[k];
    }
  }

  private void measureError(double[] f, double[] r, double[] dx, double[] dy, double keptWeight) {
    matrix.multiply(dx, error);
    for (int i = 0; i < rows; i++) {
      error[i] = r[i] - error[i] - ABSOLUTE_SHIFT * dy[i];
    }
    for (int k = rows; k < order; k++) {
      int j = kkt.kept[k - rows];
      error[k] =
          theta[j] == 0 ? 0 : keptWeight * (f[j] - matrix.columnDot(j, dy) + dx[j] / theta[j]);
    }
  }

  /** Finds the next search direction, with its image orthonormal to the earlier images. */
  private boolean extendBasis(int step, double keptWeight) {
    double[] search = searches[step];
    double[] image = images[step];
    System.arraycopy(error, 0, search, 0, order);
    for (int k = rows; k < order; k++) {
      search[k] /= keptWeight;
    }
    ldl.solve(search);
    applyMatrix(search, image, keptWeight);
    for (int earlier = 0; earlier < step; earlier++) {
      double overlap = arrays.dot(order, images[earlier], image);
      arrays.axpy(order, -overlap, images[earlier], image);
      arrays.axpy(order, -overlap, searches[earlier], search);
    }
    double scale = 1 / Math.sqrt(arrays.dot(order, image, image));
    if (!(scale > 0 && Double.isFinite(scale))) {
      return false;
    }
    for (int k = 0; k < order; k++) {
      image[k] *= scale;
      search[k] *= scale;
    }
    return true;
  }

  /** Multiplies through A itself, which is more accurate than the assembled entries. */
  private void applyMatrix(double[] vector, double[] image, double keptWeight) {
    for (int i = 0; i < rows; i++) {
      image[i] = ABSOLUTE_SHIFT * vector[i];
    }
    for (int j = 0; j < matrix.columns; j++) {
      if (eliminatedTheta[j] != 0) {
        matrix.addColumn(j, eliminatedTheta[j] * matrix.columnDot(j, vector), image);
      }
    }
    for (int k = rows; k < order; k++) {
      int j = kkt.kept[k - rows];
      image[k] = 0;
      if (theta[j] != 0) {
        matrix.addColumn(j, vector[k], image);
        image[k] = keptWeight * (matrix.columnDot(j, vector) - vector[k] / theta[j]);
      }
    }
  }
}
