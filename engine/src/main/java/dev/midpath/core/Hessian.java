package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * The symmetric matrix Q of an objective's quadratic part, ½ xᵀQx.
 *
 * <p>Its order may be less than the number of columns, and the later columns are then linear. The
 * arrays are shared, and never written after construction.
 */
public final class Hessian {
  public static final Hessian NONE = ofDiagonal(new double[0]);

  public final double[] diagonal;

  /** The entries below the diagonal, with the rows of each column ascending, and no zeros. */
  public final SparseMatrix below;

  private final boolean isZero;

  public Hessian(double[] diagonal, SparseMatrix below) {
    this.diagonal = diagonal;
    this.below = below;
    boolean zero = below.nonzeros() == 0;
    for (int j = 0; j < diagonal.length && zero; j++) {
      zero = diagonal[j] == 0;
    }
    isZero = zero;
  }

  public static Hessian ofDiagonal(double[] diagonal) {
    int order = diagonal.length;
    return new Hessian(
        diagonal, new SparseMatrix(order, order, new int[order + 1], new int[0], new double[0]));
  }

  public int order() {
    return diagonal.length;
  }

  public boolean isZero() {
    return isZero;
  }

  public boolean isDiagonal() {
    return below.nonzeros() == 0;
  }

  /** A diagonal entry, which is zero beyond the order. */
  public double diagonal(int column) {
    return column < diagonal.length ? diagonal[column] : 0;
  }

  /** Adds Qx to a vector. */
  public void addProduct(double[] x, double[] sum) {
    for (int j = 0; j < diagonal.length; j++) {
      double own = diagonal[j] * x[j];
      if (below.start[j] < below.start[j + 1]) {
        own += below.columnDot(j, x);
        below.addColumn(j, x[j], sum);
      }
      sum[j] += own;
    }
  }
}
