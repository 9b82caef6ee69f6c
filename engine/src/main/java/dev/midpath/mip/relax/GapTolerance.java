package dev.midpath.mip.relax;

/**
 * The duality gap under which the interior point stops for the callbacks.
 *
 * <p>Too wide a gap finds rows that the optimum would not need. Too narrow a one wastes iterations,
 * and leaves a restart near the boundary. So, after Mitchell, many and large violations widen it,
 * and few and small ones narrow it. It is absolute, so a constant in the objective does not matter.
 */
final class GapTolerance {
  /** The first stop comes once the first gap has shrunk to this share. */
  private static final double FIRST_SHARE = 0.1;

  /** The factors for the fewest and smallest violations, and for the most and largest. */
  private static final double NARROWING = 0.3, WIDENING = 1.4;

  /** After a search that found nothing. */
  private static final double FRUITLESS = 0.1;

  /** Violations are many once they are this share of the relaxation's rows. */
  private static final double MANY = 0.02;

  /** If one step shrinks the gap far, the tolerance falls to within this factor of it. */
  private static final double MOST_LAG = 4;

  /**
   * The tolerance stays above what this many rounds like the last would move the objective. Their
   * rows would undo any greater accuracy.
   */
  private static final double ROUNDS_OF_GAIN = 4;

  private double tolerance = Double.NaN;
  private double lastObjective = Double.NaN;

  void reset() {
    tolerance = Double.NaN;
    lastObjective = Double.NaN;
  }

  /** Takes the gap of a node's first iterate. Later calls change nothing until a reset. */
  void start(double gap) {
    if (Double.isNaN(tolerance)) {
      tolerance = FIRST_SHARE * gap;
    }
  }

  double value() {
    return tolerance;
  }

  /**
   * @param objective the dual objective, as the callbacks saw it
   * @param gap the one at which the callbacks were called
   * @param found the rows or columns that they found
   * @param size the largest relative violation, from zero to one
   */
  void adapt(double objective, double gap, int found, double size, int rows) {
    if (found == 0) {
      tolerance = FRUITLESS * Math.min(tolerance, gap);
      return;
    }
    double number = Math.min(1, found / (MANY * rows + 1));
    double weight = Math.sqrt(number) * Math.min(1, size);
    tolerance =
        Math.min(tolerance, MOST_LAG * gap) * NARROWING * Math.pow(WIDENING / NARROWING, weight);
    if (!Double.isNaN(lastObjective)) {
      tolerance = Math.max(tolerance, ROUNDS_OF_GAIN * Math.abs(objective - lastObjective));
    }
    lastObjective = objective;
  }
}
