package dev.midpath.mip;

import dev.midpath.core.Problem;

/**
 * The values that the objective can take. When only integer columns have costs, and those are whole
 * numbers, it moves in steps of their greatest common divisor, and any bound rounds up to a step.
 */
final class ObjectiveLattice {
  /** A bound must clear a step by this share of a step before it counts as beyond it. */
  private static final double CLEARANCE = 1e-3;

  /** Bounds also carry an error in proportion to their size. */
  private static final double RELATIVE_CLEARANCE = 1e-9;

  private static final double LARGEST_COST = 1e15;

  private final double offset;

  /** Zero if the objective can take any value. */
  private final double step;

  ObjectiveLattice(Problem problem) {
    offset = problem.offset;
    long divisor = 0;
    for (int j = 0; j < problem.columns(); j++) {
      double size = Math.abs(problem.cost[j]);
      if (size != 0 && (!problem.integer[j] || size != Math.rint(size) || size > LARGEST_COST)) {
        divisor = 0;
        break;
      }
      divisor = greatestCommonDivisor(divisor, (long) size);
    }
    step = (double) divisor;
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
