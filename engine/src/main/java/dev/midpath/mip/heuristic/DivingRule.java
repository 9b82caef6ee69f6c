package dev.midpath.mip.heuristic;

/** Which column a dive rounds next, and which way (Achterberg). */
enum DivingRule {
  /** The one nearest to its next integer above, upward. */
  UPWARD,
  /** The one that the fewest rows can object to. */
  COEFFICIENT,
  /** The one that covers the most rows for the least rise in cost. */
  VECTOR_LENGTH,
  /** The one nearest to its value in the best solution, or failing that to any integer. */
  GUIDED;

  boolean goesUp(Workbench bench, int j, double value) {
    int upLocks = bench.sides.locks(j, true);
    int downLocks = bench.sides.locks(j, false);
    boolean nearerAbove = Math.rint(value) > value;
    double[] guide = bench.solutions.guide();
    return switch (this) {
      case UPWARD -> true;
      case COEFFICIENT -> upLocks == downLocks ? nearerAbove : upLocks < downLocks;
      case VECTOR_LENGTH -> bench.problem.cost[j] >= 0;
      case GUIDED -> guide == null ? nearerAbove : guide[j] > value;
    };
  }

  /** The column with the least goes first. */
  double penalty(Workbench bench, int j, double value) {
    boolean up = goesUp(bench, j, value);
    double distance = up ? Math.ceil(value) - value : value - Math.floor(value);
    return switch (this) {
      case UPWARD, GUIDED -> distance;
      case COEFFICIENT -> bench.sides.locks(j, up) + distance;
      case VECTOR_LENGTH ->
          distance
              * (Math.abs(bench.problem.cost[j]) + 1e-6)
              / (bench.problem.matrix.columnLength(j) + 1);
    };
  }
}
