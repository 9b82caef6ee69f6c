package dev.midpath.check;

import static java.math.BigDecimal.ZERO;

import dev.midpath.core.Fractions;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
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
    BigDecimal bound = bound(y, y.denominator);
    BigDecimal cost = cost(x);
    boolean proved =
        bound != null
            && holds(x)
            && cost.multiply(y.denominator).compareTo(bound.multiply(x.denominator)) == 0;
    BigDecimal offset = BigDecimal.valueOf(problem.offset).multiply(x.denominator);
    return proved ? x.rounded(cost.add(offset)) : Double.NaN;
  }

  /** By how much a Farkas ray's sum of the rows misses its limit. Only a positive miss is proof. */
  public double infeasibility(Fractions y) {
    BigDecimal bound = bound(y, ZERO);
    return bound == null ? Double.NEGATIVE_INFINITY : y.rounded(bound);
  }

  public boolean provesUnbounded(Fractions x, Fractions ray) {
    return holds(x) && cost(ray).signum() < 0 && withinLimits(ray.numerator, ZERO);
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

  /** The numerator of the {@link DualBound}, or null if a multiplier prices a missing limit. */
  private @Nullable BigDecimal bound(Fractions y, BigDecimal costWeight) {
    BigDecimal sum = ZERO;
    for (int v = 0; v < matrix.rows + matrix.columns; v++) {
      int j = v - matrix.rows;
      BigDecimal multiplier = j < 0 ? y.numerator[v] : reducedCost(j, y, costWeight);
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

  private BigDecimal reducedCost(int j, Fractions y, BigDecimal costWeight) {
    BigDecimal reduced = times(problem.cost[j], costWeight);
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      reduced = reduced.subtract(coefficient[k].multiply(y.numerator[matrix.index[k]]));
    }
    return reduced;
  }

  private BigDecimal cost(Fractions x) {
    BigDecimal sum = ZERO;
    for (int j = 0; j < matrix.columns; j++) {
      sum = sum.add(times(problem.cost[j], x.numerator[j]));
    }
    return sum;
  }

  private static BigDecimal times(double number, BigDecimal factor) {
    return BigDecimal.valueOf(number).multiply(factor);
  }
}
