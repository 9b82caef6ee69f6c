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

  /**
   * Q and the functions as the tree has them. The methods for LPs ignore these, and so solve a
   * relaxation.
   */
  public final Epigraphs epigraphs;

  /** Only a model as given has any. They count in its objective and in its feasibility. */
  public final Functions functions;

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
        Epigraphs.NONE,
        Functions.NONE);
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
      Epigraphs epigraphs,
      Functions functions) {
    this.functions = functions;
    this.epigraphs = epigraphs;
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

  public boolean hasEpigraphs() {
    return epigraphs.count() > 0;
  }

  /** Whether the rows, the costs and the integers are all that there is. */
  public boolean isLinear() {
    return !isQuadratic() && !hasEpigraphs() && functions.isEmpty();
  }

  public Problem withEpigraphs(Epigraphs other) {
    return new Problem(
        matrix, cost, offset, lower, upper, rowLower, rowUpper, integer, hessian, other, functions);
  }

  /**
   * The same in the form that the interior point solves. A solution's results must be completed.
   */
  public Problem withSquaresInObjective() {
    return hasEpigraphs() && !isCurved() ? epigraphs.inObjective(this) : this;
  }

  /** Whether it is neither linear nor, in any form, a QP. */
  public boolean isCurved() {
    return !functions.isEmpty() || !epigraphs.areSquares();
  }

  /** Raises a point's results to their functions. */
  public void complete(double[] x) {
    new TangentPlane(epigraphs).complete(x, this);
  }

  public Problem withFunctions(Functions other) {
    return new Problem(
        matrix, cost, offset, lower, upper, rowLower, rowUpper, integer, hessian, epigraphs, other);
  }

  public Problem withHessian(Hessian other) {
    return new Problem(
        matrix, cost, offset, lower, upper, rowLower, rowUpper, integer, other, epigraphs,
        functions);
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
    return functions.isEmpty() ? polynomial(x) : polynomial(x) + functions.objective(x);
  }

  private double polynomial(double[] x) {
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
        matrix, cost, offset, lower, upper, rowLower, rowUpper, isInteger, hessian, epigraphs,
        functions);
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
        matrix, cost, offset, newLower, newUpper, rowLower, rowUpper, integer, hessian, epigraphs,
        functions);
  }

  public Problem withCosts(double[] newCost, double newOffset) {
    return new Problem(
        matrix, newCost, newOffset, lower, upper, rowLower, rowUpper, integer, hessian, epigraphs,
        functions);
  }

  public Problem withLimits(double[] newRowLower, double[] newRowUpper) {
    return new Problem(
        matrix,
        cost,
        offset,
        lower,
        upper,
        newRowLower,
        newRowUpper,
        integer,
        hessian,
        epigraphs,
        functions);
  }

  /** The same constraints under a zero objective, so that any feasible point is optimal. */
  public Problem withoutObjective() {
    Problem rows =
        new Problem(matrix, new double[columns()], 0, lower, upper, rowLower, rowUpper, integer);
    return isCurved() ? rows.withEpigraphs(epigraphs).withFunctions(functions.ofRows()) : rows;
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
