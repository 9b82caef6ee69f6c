package dev.midpath.propagate;

import dev.midpath.check.Proof;

/**
 * Bounds from an LP's proof: an integer column cannot move so far from the bound at which it was
 * priced that the objective would pass the cutoff.
 */
public final class ReducedCostFixing {
  /** Guards the rounding down against a quotient that is whole but for rounding. */
  private static final double MARGIN = 1e-6;

  private final int[] integers;

  /** The root's proof, kept for the lower cutoffs to come. */
  private final double[] rootCoefficient;

  private final double[] rootPricedAt;
  private double rootValue = Double.NEGATIVE_INFINITY;

  /** Bounds the given integer columns, of a problem with so many in all. */
  public ReducedCostFixing(int[] integers, int columns) {
    this.integers = integers;
    rootCoefficient = new double[columns];
    rootPricedAt = new double[columns];
  }

  /** Draws on a proof that was made under the domain's current bounds. */
  public void apply(Proof proof, double cutoff, Domain domain) {
    domain.setCutoff(cutoff);
    if (domain.level() == 0) {
      rootValue = proof.value;
      for (int j : integers) {
        rootCoefficient[j] = proof.coefficient[j];
        rootPricedAt[j] = proof.coefficient[j] > 0 ? domain.lower[j] : domain.upper[j];
      }
    }
    double room = cutoff - proof.value;
    for (int j : integers) {
      double coefficient = proof.coefficient[j];
      if (Math.abs(coefficient) * (domain.upper[j] - domain.lower[j]) > room) {
        restrict(j, coefficient, coefficient > 0 ? domain.lower[j] : domain.upper[j], room, domain);
      }
    }
  }

  /** Draws on the root's proof again. The domain must be at level 0. */
  public void applyRoot(double cutoff, Domain domain) {
    for (int j : integers) {
      if (rootCoefficient[j] != 0) {
        restrict(j, rootCoefficient[j], rootPricedAt[j], cutoff - rootValue, domain);
      }
    }
  }

  /** The size of an integer column's reduced cost at the root, or zero if that is not known. */
  public double rootPrice(int column) {
    return Math.abs(rootCoefficient[column]);
  }

  public void copyRootFrom(ReducedCostFixing other) {
    rootValue = other.rootValue;
    System.arraycopy(other.rootCoefficient, 0, rootCoefficient, 0, rootCoefficient.length);
    System.arraycopy(other.rootPricedAt, 0, rootPricedAt, 0, rootPricedAt.length);
  }

  private static void restrict(int j, double coefficient, double from, double room, Domain domain) {
    double steps = Math.floor(Math.max(0, room) / Math.abs(coefficient) + MARGIN);
    if (steps < 1e9 && Double.isFinite(from)) {
      domain.tighten(
          j, coefficient > 0, from + Math.copySign(steps, coefficient), Cause.REDUCED_COST);
    }
  }
}
