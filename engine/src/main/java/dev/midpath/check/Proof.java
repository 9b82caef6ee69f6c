package dev.midpath.check;

/**
 * What row multipliers say of the columns: with each at the bound that its coefficient selects, the
 * lower for a positive one, the proof has {@link #value}. Moving a column inward from there raises
 * the value by its coefficient's size for each unit. The next evaluation overwrites it.
 */
public final class Proof {
  public final double[] coefficient;

  /**
   * A lower bound on the objective; or, for a Farkas ray, a margin that shows infeasibility if
   * positive.
   */
  public double value = Double.NEGATIVE_INFINITY;

  Proof(int columns) {
    coefficient = new double[columns];
  }
}
