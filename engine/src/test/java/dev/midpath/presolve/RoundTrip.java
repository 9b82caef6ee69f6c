package dev.midpath.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;

/** Solves a reduced LP, restores the solution, and holds it against the original. */
final class RoundTrip {
  static final double TOLERANCE = 1e-7;

  private static final int VERTICES = 4;
  private static final double INTERIOR_NOISE = 1e-12;

  private final Problem original;

  /** What each row of the original was multiplied by before presolve saw it. */
  private final double[] rowFactor;

  RoundTrip(Problem original, double[] rowFactor) {
    this.original = original;
    this.rowFactor = rowFactor;
  }

  RoundTrip(Problem original) {
    this(original, new double[original.rows()]);
    Arrays.fill(rowFactor, 1);
  }

  /**
   * Checks several optimal bases, and then their mean. Blurred a little, the mean is like an
   * interior-point solution: inside the optimal faces, on no bound, and with no zero reduced cost.
   */
  void assertRestores(Reduced reduced, double optimum, Random random) {
    assertThat(reduced.suspectsNoOptimum()).as("suspects no optimum").isFalse();
    Problem problem = reduced.problem();
    double[] x = new double[problem.columns()];
    double[] y = new double[problem.rows()];
    for (int solve = 0; solve < VERTICES; solve++) {
      LpSolution vertex = Objects.requireNonNull(TextbookSimplex.solve(problem, random));
      assertThat(problem.objective(vertex.x)).isCloseTo(optimum, within(TOLERANCE));
      LpSolution restored = reduced.restore(vertex);
      assertOptimal(restored, optimum);
      assertNonsingular(Objects.requireNonNull(restored.basis));
      Arrays.setAll(x, j -> x[j] + vertex.x[j] / VERTICES);
      Arrays.setAll(y, i -> y[i] + vertex.y[i] / VERTICES);
    }
    Arrays.setAll(x, j -> x[j] + INTERIOR_NOISE * random.nextGaussian());
    double largestFactor = Arrays.stream(rowFactor).max().orElse(1);
    Arrays.setAll(y, i -> y[i] + INTERIOR_NOISE * random.nextGaussian() / largestFactor);
    LpSolution restored = reduced.restore(new LpSolution(x, y, null));
    assertThat(restored.basis).isNull();
    assertOptimal(restored, optimum);
  }

  private void assertOptimal(LpSolution solution, double optimum) {
    assertThat(original.objective(solution.x)).isCloseTo(optimum, within(TOLERANCE));
    Basis basis = solution.basis;
    double[] y = new double[original.rows()];
    Arrays.setAll(y, i -> solution.y[i] * rowFactor[i]);
    double[] activity = new double[original.rows()];
    original.matrix.multiply(solution.x, activity);
    for (int j = 0; j < original.columns(); j++) {
      double reducedCost = original.cost[j] - original.matrix.columnDot(j, y);
      new Quantity("column", j, original.lower[j], solution.x[j], original.upper[j], reducedCost)
          .check(basis == null ? -1 : basis.column[j]);
    }
    for (int i = 0; i < original.rows(); i++) {
      new Quantity("row", i, original.rowLower[i], activity[i], original.rowUpper[i], y[i])
          .check(basis == null ? -1 : basis.row[i]);
    }
  }

  /** The basis is regular if its columns, cut down to the nonbasic rows, are. */
  private void assertNonsingular(Basis basis) {
    double[][] square = new double[original.columns()][];
    int size = 0;
    for (int j = 0; j < original.columns(); j++) {
      if (basis.column[j] == Basis.BASIC) {
        square[size] = new double[original.rows()];
        original.matrix.addColumn(j, 1, square[size++]);
      }
    }
    square = Arrays.copyOf(square, size);
    boolean[] used = new boolean[size];
    int pivots = 0;
    for (int i = 0; i < original.rows(); i++) {
      if (basis.row[i] != Basis.BASIC) {
        int best = largestUnused(square, used, i);
        assertThat(best).as("pivot for row %d", i).isNotNegative();
        TextbookSimplex.eliminate(square, best, i);
        used[best] = true;
        pivots++;
      }
    }
    assertThat(pivots).as("nonbasic rows").isEqualTo(size);
  }

  private static int largestUnused(double[][] square, boolean[] used, int i) {
    int best = -1;
    double largest = TOLERANCE;
    for (int k = 0; k < square.length; k++) {
      if (!used[k] && Math.abs(square[k][i]) > largest) {
        best = k;
        largest = Math.abs(square[k][i]);
      }
    }
    return best;
  }

  private record Quantity(
      String kind, int index, double lower, double value, double upper, double dual) {
    /** A negative status stands for no basis. */
    void check(int status) {
      boolean atLower = value - lower <= TOLERANCE;
      boolean atUpper = upper - value <= TOLERANCE;
      boolean unpriced = Math.abs(dual) <= TOLERANCE;
      boolean feasible = value >= lower - TOLERANCE && value <= upper + TOLERANCE;
      boolean complementary = unpriced || (dual > 0 ? atLower : atUpper);
      boolean fitsStatus =
          switch (status) {
            case Basis.BASIC -> unpriced;
            case Basis.AT_LOWER -> atLower;
            case Basis.AT_UPPER -> atUpper;
            case Basis.FREE -> value == 0 && Double.isInfinite(lower) && Double.isInfinite(upper);
            default -> true;
          };
      if (!(feasible && complementary && fitsStatus)) {
        throw new AssertionError(this + " with status " + status + " is not optimal");
      }
    }
  }
}
