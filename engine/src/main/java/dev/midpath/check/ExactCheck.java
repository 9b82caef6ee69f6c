package dev.midpath.check;

import static java.math.BigDecimal.ZERO;

import dev.midpath.core.Fractions;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks claims in fractions, with no tolerance at all. Each double of the problem stands for the
 * decimal that a file would show for it.
 */
public final class ExactCheck {
  private final Problem problem;
  private final SparseMatrix matrix;
  private final BigDecimal[] coefficient;

  public ExactCheck(Problem problem) {
    this.problem = problem;
    matrix = problem.matrix;
    coefficient = new BigDecimal[matrix.nonzeros()];
    Arrays.setAll(coefficient, k -> BigDecimal.valueOf(matrix.value[k]));
  }

  /** The optimum, rounded, if x is feasible and the duals prove its objective; or else NaN. */
  public double optimum(Fractions x, Fractions y) {
    BigDecimal[] bend = bend(x);
    BigDecimal[] gradient = new BigDecimal[matrix.columns];
    Arrays.setAll(gradient, j -> times(problem.cost[j], x.denominator).add(bend[j]));
    // Over the product of the two denominators.
    BigDecimal bound = bound(y, x.denominator, j -> gradient[j].multiply(y.denominator));
    BigDecimal tangent = dot(gradient, x);
    if (bound == null
        || !holds(x)
        || tangent.multiply(y.denominator).compareTo(bound.multiply(x.denominator)) != 0) {
      return Double.NaN;
    }
    BigDecimal square = x.denominator.multiply(x.denominator);
    BigDecimal objective =
        tangent.subtract(times(0.5, dot(bend, x))).add(times(problem.offset, square));
    return new Fractions(new BigDecimal[0], square).rounded(objective);
  }

  /** By how much a Farkas ray's sum of the rows misses its limit. Only a positive miss is proof. */
  public double infeasibility(Fractions y) {
    BigDecimal bound = bound(y, BigDecimal.ONE, j -> ZERO);
    return bound == null ? Double.NEGATIVE_INFINITY : y.rounded(bound);
  }

  public boolean provesUnbounded(Fractions x, Fractions ray) {
    return holds(x) && descendsForEver(ray);
  }

  /** Whether the objective falls along a direction that meets no limit, and does not bend. */
  public boolean descendsForEver(Fractions ray) {
    BigDecimal[] bend = bend(ray);
    BigDecimal[] slope = new BigDecimal[matrix.columns];
    // Only a fixed column may bend, and its products are part of the slope.
    Arrays.setAll(slope, j -> BigDecimal.valueOf(problem.cost[j]));
    BigDecimal descent = dot(slope, ray);
    for (int j = 0; j < bend.length; j++) {
      if (bend[j].signum() != 0 && problem.lower[j] < problem.upper[j]) {
        return false;
      }
      descent = bend[j].signum() == 0 ? descent : descent.add(times(problem.lower[j], bend[j]));
    }
    return descent.signum() < 0 && withinLimits(ray.numerator, ZERO);
  }

  /** The numerators of Qx. */
  private BigDecimal[] bend(Fractions x) {
    Hessian hessian = problem.hessian;
    BigDecimal[] bend = new BigDecimal[matrix.columns];
    Arrays.fill(bend, ZERO);
    for (int j = 0; j < hessian.order(); j++) {
      bend[j] = bend[j].add(times(hessian.diagonal[j], x.numerator[j]));
      for (int k = hessian.below.start[j]; k < hessian.below.start[j + 1]; k++) {
        int i = hessian.below.index[k];
        bend[i] = bend[i].add(times(hessian.below.value[k], x.numerator[j]));
        bend[j] = bend[j].add(times(hessian.below.value[k], x.numerator[i]));
      }
    }
    return bend;
  }

  private boolean holds(Fractions x) {
    return withinLimits(x.numerator, x.denominator);
  }

  /**
   * Against the limits times a weight. With zero, that asks whether a direction never meets one.
   */
  private boolean withinLimits(BigDecimal[] x, BigDecimal weight) {
    BigDecimal[] activity = new BigDecimal[matrix.rows];
    Arrays.fill(activity, ZERO);
    boolean within = true;
    for (int j = 0; j < x.length; j++) {
      within &= between(problem.lower[j], x[j], problem.upper[j], weight);
      for (int k = matrix.start[j]; x[j].signum() != 0 && k < matrix.start[j + 1]; k++) {
        activity[matrix.index[k]] = activity[matrix.index[k]].add(coefficient[k].multiply(x[j]));
      }
    }
    for (int i = 0; i < activity.length; i++) {
      within &= between(problem.rowLower[i], activity[i], problem.rowUpper[i], weight);
    }
    return within;
  }

  private static boolean between(double lower, BigDecimal value, double upper, BigDecimal weight) {
    return (Double.isInfinite(lower) || value.compareTo(times(lower, weight)) >= 0)
        && (Double.isInfinite(upper) || value.compareTo(times(upper, weight)) <= 0);
  }

  /**
   * The {@link DualBound} of the numerators of y times a weight, or null if it prices a missing
   * limit.
   */
  private @Nullable BigDecimal bound(Fractions y, BigDecimal weight, IntFunction<BigDecimal> cost) {
    BigDecimal sum = ZERO;
    for (int v = 0; v < matrix.rows + matrix.columns; v++) {
      int j = v - matrix.rows;
      BigDecimal multiplier =
          j < 0
              ? y.numerator[v].multiply(weight)
              : cost.apply(j).subtract(priced(j, y).multiply(weight));
      if (multiplier.signum() != 0) {
        boolean low = multiplier.signum() > 0;
        double limit =
            j < 0
                ? (low ? problem.rowLower[v] : problem.rowUpper[v])
                : (low ? problem.lower[j] : problem.upper[j]);
        if (Double.isInfinite(limit)) {
          return null;
        }
        sum = sum.add(times(limit, multiplier));
      }
    }
    return sum;
  }

  private BigDecimal priced(int j, Fractions y) {
    BigDecimal sum = ZERO;
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      sum = sum.add(coefficient[k].multiply(y.numerator[matrix.index[k]]));
    }
    return sum;
  }

  private static BigDecimal dot(BigDecimal[] coefficients, Fractions x) {
    BigDecimal sum = ZERO;
    for (int j = 0; j < coefficients.length; j++) {
      sum = sum.add(coefficients[j].multiply(x.numerator[j]));
    }
    return sum;
  }

  private static BigDecimal times(double number, BigDecimal factor) {
    return BigDecimal.valueOf(number).multiply(factor);
  }
}
