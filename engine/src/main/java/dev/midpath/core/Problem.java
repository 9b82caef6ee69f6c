package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimise ½ xᵀQx + costᵀx + offset subject to rowLower ≤ Ax ≤ rowUpper and lower ≤ x ≤ upper, with
 * some columns integer.
 *
 * <p>A missing limit is an IEEE infinity, and the matrix stores no zeros. The arrays are shared
 * between stages and never written after construction.
 */
public final class Problem {
  /** Terms this many times their sum leave it a dozen good digits. */
  private static final double HARMLESS_CANCELLATION = 1e3;

  public final SparseMatrix matrix;
  public final double[] cost;
  public final double offset;
  public final double[] lower;
  public final double[] upper;
  public final double[] rowLower;
  public final double[] rowUpper;
  public final boolean[] integer;

  /** Q. The methods for LPs must not be given a problem that {@link #isQuadratic has one}. */
  public final Hessian hessian;

  /** Q as the tree has it. The methods for LPs ignore these, and so solve a relaxation. */
  public final Squares squares;

  public Problem(
      SparseMatrix matrix,
      double[] cost,
      double offset,
      double[] lower,
      double[] upper,
      double[] rowLower,
      double[] rowUpper,
      boolean[] integer) {
    this(
        matrix,
        cost,
        offset,
        lower,
        upper,
        rowLower,
        rowUpper,
        integer,
        Hessian.NONE,
        Squares.NONE);
  }

  private Problem(
      SparseMatrix matrix,
      double[] cost,
      double offset,
      double[] lower,
      double[] upper,
      double[] rowLower,
      double[] rowUpper,
      boolean[] integer,
      Hessian hessian,
      Squares squares) {
    this.squares = squares;
    this.hessian = hessian;
    this.matrix = matrix;
    this.cost = cost;
    this.offset = offset;
    this.lower = lower;
    this.upper = upper;
    this.rowLower = rowLower;
    this.rowUpper = rowUpper;
    this.integer = integer;
  }

  public int rows() {
    return matrix.rows;
  }

  public int columns() {
    return matrix.columns;
  }

  public boolean isQuadratic() {
    return !hessian.isZero();
  }

  public boolean hasSquares() {
    return squares.count() > 0;
  }

  /** Whether the rows, the costs and the integers are all that there is. */
  public boolean isLinear() {
    return !isQuadratic() && !hasSquares();
  }

  public Problem withSquares(Squares other) {
    return new Problem(
        matrix, cost, offset, lower, upper, rowLower, rowUpper, integer, hessian, other);
  }

  /**
   * The same in the form that the interior point solves. A solution's results must be completed.
   */
  public Problem withSquaresInObjective() {
    return hasSquares() ? squares.inObjective(this) : this;
  }

  public Problem withHessian(Hessian other) {
    return new Problem(
        matrix, cost, offset, lower, upper, rowLower, rowUpper, integer, other, squares);
  }

  public boolean isBinary(int column) {
    return integer[column] && lower[column] == 0 && upper[column] == 1;
  }

  public int integerCount() {
    int count = 0;
    for (boolean isInteger : integer) {
      count += isInteger ? 1 : 0;
    }
    return count;
  }

  public int[] integerColumns() {
    return IntStream.range(0, integer.length).filter(j -> integer[j]).toArray();
  }

  /** Where large terms cancel, the sum is compensated. */
  public double objective(double[] x) {
    double sum = offset;
    double size = 0;
    for (int j = 0; j < cost.length; j++) {
      double term = cost[j] * x[j];
      sum += term;
      size += Math.abs(term);
    }
    if (isQuadratic()) {
      return hessian.addValue(x, sum, lostInObjective(x));
    }
    return size > HARMLESS_CANCELLATION * (1 + Math.abs(sum)) ? sum + lostInObjective(x) : sum;
  }

  /** Writes c + Qx. */
  public void gradient(double[] x, double[] gradient) {
    System.arraycopy(cost, 0, gradient, 0, cost.length);
    hessian.addProduct(x, gradient);
  }

  /** The costs, with what the products with fixed columns add to them. */
  public double[] slopeFromFixedColumns() {
    if (!isQuadratic()) {
      return cost;
    }
    double[] fixed = new double[columns()];
    Arrays.setAll(fixed, j -> lower[j] == upper[j] ? lower[j] : 0);
    return tangentAt(fixed).cost;
  }

  /** The problem under its objective's tangent at a point, which lies below a convex objective. */
  public Problem tangentAt(double[] x) {
    if (!isQuadratic()) {
      return this;
    }
    double[] slope = new double[columns()];
    gradient(x, slope);
    return withHessian(Hessian.NONE).withCosts(slope, offset - hessian.addValue(x, 0, 0));
  }

  private double lostInObjective(double[] x) {
    double sum = offset;
    double lost = 0;
    for (int j = 0; j < cost.length; j++) {
      lost += AccurateSum.lostByAdding(sum, cost[j], x[j]);
      sum += cost[j] * x[j];
    }
    return lost;
  }

  /** The same problem with every column continuous. */
  public Problem relaxed() {
    return withIntegers(new boolean[columns()]);
  }

  public Problem withIntegers(boolean[] isInteger) {
    return new Problem(
        matrix, cost, offset, lower, upper, rowLower, rowUpper, isInteger, hessian, squares);
  }

  /** The LP that is left when the integer columns are fixed at a point's values. */
  public Problem withIntegersAt(double[] x) {
    Problem rest = withBounds(lower.clone(), upper.clone()).relaxed();
    for (int j : integerColumns()) {
      rest.lower[j] = x[j];
      rest.upper[j] = x[j];
    }
    return rest;
  }

  public Problem withBounds(double[] newLower, double[] newUpper) {
    return new Problem(
        matrix, cost, offset, newLower, newUpper, rowLower, rowUpper, integer, hessian, squares);
  }

  public Problem withCosts(double[] newCost, double newOffset) {
    return new Problem(
        matrix, newCost, newOffset, lower, upper, rowLower, rowUpper, integer, hessian, squares);
  }

  public Problem withLimits(double[] newRowLower, double[] newRowUpper) {
    return new Problem(
        matrix, cost, offset, lower, upper, newRowLower, newRowUpper, integer, hessian, squares);
  }

  /** The same constraints under a zero objective, so that any feasible point is optimal. */
  public Problem withoutObjective() {
    return new Problem(matrix, new double[columns()], 0, lower, upper, rowLower, rowUpper, integer);
  }

  /** The bounds alone. There are no rows, and every point has an objective of minus infinity. */
  public Problem boundsOnly() {
    SparseMatrix none =
        new SparseMatrix(0, columns(), new int[columns() + 1], new int[0], new double[0]);
    double[] zero = new double[columns()];
    return new Problem(
        none, zero, Double.NEGATIVE_INFINITY, lower, upper, new double[0], new double[0], integer);
  }
}
