package dev.midpath.linalg.dense;

import java.util.function.BooleanSupplier;

/**
 * The QR decomposition of a tall dense matrix, by Householder's reflections.
 *
 * <p>Reflection k is I − v vᵀ with v from row k down, and replaces that part of column k. The
 * strict upper triangle holds R.
 */
public final class Householder {
  /** The caller fills these before each {@link #factor}. They must be independent. */
  public final double[][] columns;

  private final int rows;
  private final double[] diagonal;
  private final ArrayKernels arrays;

  public Householder(int rows, int count, ArrayKernels arrays) {
    this.rows = rows;
    this.arrays = arrays;
    columns = new double[count][rows];
    diagonal = new double[count];
  }

  /** False if it was stopped. */
  public boolean factor(BooleanSupplier stop) {
    for (int k = 0; k < columns.length; k++) {
      if (stop.getAsBoolean()) {
        return false;
      }
      double[] v = columns[k];
      double norm = Math.sqrt(arrays.dot(k, rows, v, v));
      // The sign that avoids cancellation in the first entry of v.
      diagonal[k] = -Math.copySign(norm, v[k]);
      double scale = 1 / Math.sqrt(norm * (norm + Math.abs(v[k])));
      v[k] -= diagonal[k];
      for (int i = k; i < rows; i++) {
        v[i] *= scale;
      }
      for (int j = k + 1; j < columns.length; j++) {
        reflect(k, columns[j]);
      }
    }
    return true;
  }

  public void multiplyByQ(double[] vector) {
    for (int k = columns.length - 1; k >= 0; k--) {
      reflect(k, vector);
    }
  }

  public void multiplyByQTransposed(double[] vector) {
    for (int k = 0; k < columns.length; k++) {
      reflect(k, vector);
    }
  }

  public void divideByR(double[] vector) {
    for (int k = columns.length - 1; k >= 0; k--) {
      vector[k] /= diagonal[k];
      arrays.axpy(0, k, -vector[k], columns[k], vector);
    }
  }

  public void divideByRTransposed(double[] vector) {
    for (int k = 0; k < columns.length; k++) {
      vector[k] = (vector[k] - arrays.dot(0, k, columns[k], vector)) / diagonal[k];
    }
  }

  private void reflect(int k, double[] vector) {
    arrays.axpy(k, rows, -arrays.dot(k, rows, columns[k], vector), columns[k], vector);
  }
}
