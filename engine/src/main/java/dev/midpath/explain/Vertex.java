package dev.midpath.explain;

import dev.midpath.core.Basis;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A basic solution by variable: first the columns, and then the activity of each row. */
public final class Vertex {
  /** Wider than a solve's tolerances, since it need only tell that the model has changed. */
  private static final double TOLERANCE = 1e-6;

  private static final double ROUNDING = 1e-9;

  final Basis basis;
  final double[] lower;
  final double[] upper;
  final double[] value;

  /** The reduced cost of a column, or the dual of a row. */
  final double[] price;

  /** The sizes of the terms that a row's value, or a column's price, is the sum of. */
  private final double[] sizes;

  public Vertex(Problem problem, Basis basis, double[] x, double[] y) {
    this.basis = basis;
    lower = joined(problem.lower, problem.rowLower);
    upper = joined(problem.upper, problem.rowUpper);
    value = Arrays.copyOf(x, lower.length);
    price = joined(problem.cost, y);
    sizes = new double[lower.length];
    SparseMatrix matrix = problem.matrix;
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        int i = matrix.index[k];
        value[matrix.columns + i] += matrix.value[k] * x[j];
        sizes[matrix.columns + i] += Math.abs(matrix.value[k] * x[j]);
        price[j] -= matrix.value[k] * y[i];
        sizes[j] += Math.abs(matrix.value[k] * y[i]);
      }
    }
  }

  /** Whether the values and prices are those of the basis, and it is optimal for the problem. */
  public boolean isOptimal() {
    long basics = IntStream.range(0, value.length).filter(k -> status(k) == Basis.BASIC).count();
    return basics == basis.row.length && IntStream.range(0, value.length).allMatch(this::fits);
  }

  byte status(int variable) {
    int columns = basis.column.length;
    return variable < columns ? basis.column[variable] : basis.row[variable - columns];
  }

  boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  private boolean fits(int k) {
    boolean isColumn = k < basis.column.length;
    double near = TOLERANCE + ROUNDING * (isColumn ? Math.abs(value[k]) : sizes[k]);
    boolean unpriced = Math.abs(price[k]) <= TOLERANCE + ROUNDING * (isColumn ? sizes[k] : 0);
    double aboveLower = value[k] - lower[k];
    double belowUpper = upper[k] - value[k];
    return aboveLower >= -near
        && belowUpper >= -near
        && switch (status(k)) {
          case Basis.AT_LOWER -> aboveLower <= near && (unpriced || isFixed(k) || price[k] > 0);
          case Basis.AT_UPPER -> belowUpper <= near && (unpriced || isFixed(k) || price[k] < 0);
          default -> unpriced;
        };
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
