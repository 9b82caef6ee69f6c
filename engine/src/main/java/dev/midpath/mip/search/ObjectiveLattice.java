package dev.midpath.mip.search;

import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;

/**
 * The values that the objective can take. When only integer columns have costs, and those are whole
 * numbers or simple fractions, it moves in steps of their greatest common divisor, and any bound
 * rounds up to a step. A step of zero means that it can take any value.
 */
record ObjectiveLattice(double offset, double step) {
  static final ObjectiveLattice NONE = new ObjectiveLattice(0, 0);

  /** A bound must clear a step by this share of a step before it counts as beyond it. */
  private static final double CLEARANCE = 1e-3;

  /** Bounds also carry an error in proportion to their size. */
  private static final double RELATIVE_CLEARANCE = 1e-9;

  private static final double LARGEST_COST = 1e13;

  /** The denominators tried. The costs may miss such a fraction by no more than their rounding. */
  private static final double[] DENOMINATORS = {1, 120, 1000, 10_000};

  /** For a stage's problem as it stands, with any columns that have been priced. */
  static ObjectiveLattice of(Problem problem, Stage stage) {
    Oracle oracle = stage.oracle();
    if (oracle != null && oracle.objectiveStep() > 0 && stage.postsolve().hasIntegers()) {
      return new ObjectiveLattice(oracle.stated().offset, oracle.objectiveStep());
    }
    // Columns that are yet to be priced may have any costs.
    return stage.has(Oracle.Kind.PRICER) ? NONE : of(problem);
  }

  private static ObjectiveLattice of(Problem problem) {
    double found = 0;
    for (int k = 0; k < DENOMINATORS.length && found == 0; k++) {
      found = commonDivisor(problem, DENOMINATORS[k]) / DENOMINATORS[k];
    }
    return new ObjectiveLattice(problem.offset, found);
  }

  private static long commonDivisor(Problem problem, double scale) {
    long divisor = 0;
    for (int j = 0; j < problem.columns(); j++) {
      double size = Math.abs(problem.cost[j]) * scale;
      boolean whole =
          Math.abs(size - Math.rint(size)) <= 2 * Math.ulp(size) && size <= LARGEST_COST;
      if (size != 0 && !(problem.integer[j] && whole)) {
        return 0;
      }
      divisor = greatestCommonDivisor(divisor, Math.round(size));
    }
    return divisor;
  }

  /** The least attainable objective that a bound allows, or the bound itself if that is more. */
  double roundUp(double bound) {
    if (step == 0 || Double.isInfinite(bound)) {
      return bound;
    }
    return Math.max(bound, offset + step * Math.ceil((bound - clearance(bound) - offset) / step));
  }

  /** A bound, as low as possible, from which on {@link #roundUp} reaches the target. */
  double leastBoundReaching(double target) {
    if (step == 0) {
      return target;
    }
    double stepBelow = offset + step * (Math.ceil((target - offset) / step) - 1);
    return Math.min(target, stepBelow + 2 * clearance(target));
  }

  private double clearance(double value) {
    return CLEARANCE * step + RELATIVE_CLEARANCE * (Math.abs(value) + Math.abs(offset));
  }

  private static long greatestCommonDivisor(long a, long b) {
    return b == 0 ? a : greatestCommonDivisor(b, a % b);
  }
}
