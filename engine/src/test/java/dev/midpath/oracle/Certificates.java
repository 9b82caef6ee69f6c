package dev.midpath.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Scaling;
import dev.midpath.linalg.lu.BasisFactor;
import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Holds an LP's answer against the definitions, sharing no code with the solver's own checks. Each
 * sum is allowed an error of 1e-9 of its terms' sizes beside the tolerance.
 */
public final class Certificates {
  private static final double TOLERANCE = 1e-7;
  private static final double ROUNDING = 1e-9;

  private Certificates() {}

  /** Checks whichever of solution and ray the outcome's status calls for. */
  public static void assertProves(Problem problem, Outcome outcome) {
    switch (outcome.termination) {
      case OPTIMAL -> assertOptimal(problem, Objects.requireNonNull(outcome.lp));
      case INFEASIBLE -> assertFarkas(problem, Objects.requireNonNull(outcome.ray));
      case UNBOUNDED -> assertDescent(problem, Objects.requireNonNull(outcome.ray));
      default -> throw new AssertionError("no claim: " + outcome.termination);
    }
  }

  private static void assertOptimal(Problem given, LpSolution solution) {
    Problem problem = given.tangentAt(solution.x);
    Sums activity = new Sums(problem.matrix, solution.x);
    Sums price = new Sums(problem.matrix.transpose(), solution.y);
    Basis basis = solution.basis;
    double gap = 0;
    for (int j = 0; j < problem.columns(); j++) {
      Side value = new Side(problem.lower[j], solution.x[j], problem.upper[j], 0);
      double reduced = problem.cost[j] - price.sum[j];
      gap +=
          value.check("column " + j, reduced, price.size[j], basis == null ? -1 : basis.column[j]);
    }
    for (int i = 0; i < problem.rows(); i++) {
      Side value =
          new Side(problem.rowLower[i], activity.sum[i], problem.rowUpper[i], activity.size[i]);
      gap += value.check("row " + i, solution.y[i], 0, basis == null ? -1 : basis.row[i]);
    }
    assertThat(gap).as("gap").isLessThan(1e-6 * (1 + Math.abs(problem.objective(solution.x))));
    if (basis != null) {
      assertRegular(problem, basis);
    }
  }

  private static void assertRegular(Problem problem, Basis basis) {
    int columns = problem.columns();
    int[] basic =
        IntStream.range(0, columns + problem.rows())
            .filter(j -> (j < columns ? basis.column[j] : basis.row[j - columns]) == Basis.BASIC)
            .toArray();
    assertThat(basic).as("basic variables").hasSize(problem.rows());
    Scaling scaling = new Scaling(problem.matrix);
    SparseMatrix scaled = Problems.rescaled(problem, scaling.row, scaling.column).matrix;
    BasisFactor factor = new BasisFactor(new ExtensibleMatrix(scaled, 0, 0), basic.length);
    assertThat(factor.factor(basic, () -> false)).as("dependent basic columns").isZero();
  }

  private static void assertFarkas(Problem problem, double[] y) {
    double demanded = 0;
    for (int i = 0; i < y.length; i++) {
      demanded += y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? problem.rowLower[i] : problem.rowUpper[i]);
    }
    Sums combined = new Sums(problem.matrix.transpose(), y);
    double attainable = 0;
    for (int j = 0; j < problem.columns(); j++) {
      double bound = combined.sum[j] > 0 ? problem.upper[j] : problem.lower[j];
      attainable += Double.isInfinite(bound) && combined.cancels(j) ? 0 : combined.sum[j] * bound;
    }
    assertThat(attainable).isLessThan(demanded);
  }

  private static void assertDescent(Problem problem, double[] ray) {
    assertThat(problem.objective(ray)).isLessThan(problem.offset);
    for (int j = 0; j < ray.length; j++) {
      assertThat(ray[j] == 0 || Double.isInfinite(ray[j] > 0 ? problem.upper[j] : problem.lower[j]))
          .isTrue();
    }
    Sums drift = new Sums(problem.matrix, ray);
    for (int i = 0; i < problem.rows(); i++) {
      double limit = drift.sum[i] > 0 ? problem.rowUpper[i] : problem.rowLower[i];
      assertThat(drift.cancels(i) || Double.isInfinite(limit)).isTrue();
    }
  }

  private static final class Sums {
    final double[] sum;
    final double[] size;

    Sums(SparseMatrix matrix, double[] x) {
      sum = new double[matrix.rows];
      size = new double[matrix.rows];
      for (int j = 0; j < matrix.columns; j++) {
        for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
          sum[matrix.index[k]] += matrix.value[k] * x[j];
          size[matrix.index[k]] += Math.abs(matrix.value[k] * x[j]);
        }
      }
    }

    boolean cancels(int i) {
      return Math.abs(sum[i]) <= ROUNDING * size[i];
    }
  }

  private record Side(double lower, double value, double upper, double size) {
    /** Returns the share of the duality gap. A negative status stands for no basis. */
    double check(String name, double dual, double dualSize, int status) {
      double allowed = TOLERANCE + ROUNDING * (size + Math.abs(value));
      boolean unpriced = Math.abs(dual) <= TOLERANCE + ROUNDING * dualSize;
      boolean fixed = lower == upper;
      boolean fits =
          switch (status) {
            case Basis.BASIC -> unpriced;
            case Basis.AT_LOWER -> value - lower <= allowed && (unpriced || fixed || dual > 0);
            case Basis.AT_UPPER -> upper - value <= allowed && (unpriced || fixed || dual < 0);
            case Basis.FREE -> unpriced && Double.isInfinite(lower) && Double.isInfinite(upper);
            default -> true;
          };
      if (!(fits && lower - value <= allowed && value - upper <= allowed)) {
        throw new AssertionError(name + ": " + this + ", dual " + dual + ", status " + status);
      }
      return unpriced ? 0 : dual * (value - (dual > 0 ? lower : upper));
    }
  }
}
