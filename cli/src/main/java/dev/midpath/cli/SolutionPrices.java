package dev.midpath.cli;

import dev.midpath.Result;
import org.jspecify.annotations.Nullable;

/** Finds the duals that belong to a solution, with or without integers. */
public final class SolutionPrices {
  private static final double SAME_WITHIN = 1e-7;

  private SolutionPrices() {}

  /**
   * Returns a result that has them, or null. For a mixed-integer solution they are those of the
   * program with its discrete choices fixed, provided that the solution is optimal for it.
   */
  public static @Nullable Result of(Result result) {
    if (!result.hasSolution()) {
      return null;
    }
    Result fixed = result.withIntegersFixed();
    double allowed = SAME_WITHIN * Math.max(1, Math.abs(result.objective()));
    return fixed.hasDuals() && Math.abs(fixed.objective() - result.objective()) <= allowed
        ? fixed
        : null;
  }
}
