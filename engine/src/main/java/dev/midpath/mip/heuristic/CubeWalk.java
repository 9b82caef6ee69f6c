package dev.midpath.mip.heuristic;

/**
 * The unit cubes of the integer columns that a segment pierces, in order.
 *
 * <p>A column that starts at a whole number takes the unit interval on the side to which it moves,
 * and stays fixed if it does not move. The segment leaves a cube at the least λ at which a column
 * reaches a face, and the next cube lies across every face that is reached there.
 */
final class CubeWalk {
  /** Faces that are reached within this share of the segment of each other are crossed together. */
  private static final double SAME_POINT = 1e-12;

  /** The current cube. Other columns keep the bounds that were given. */
  final double[] lower;

  final double[] upper;

  /** The λ, from 0 to 1, at which the segment entered the cube. */
  double entry;

  private final int[] integers;
  private final double[] start;
  private final double[] direction;

  /** Both ends must lie within the bounds, which are whole for the integer columns. */
  CubeWalk(
      int[] integers,
      double[] from,
      double[] to,
      double[] givenLower,
      double[] givenUpper,
      double integrality) {
    this.integers = integers;
    lower = givenLower.clone();
    upper = givenUpper.clone();
    start = new double[from.length];
    direction = new double[from.length];
    for (int j : integers) {
      start[j] = snapped(from[j], integrality);
      direction[j] = snapped(to[j], integrality) - start[j];
      boolean whole = start[j] == Math.rint(start[j]);
      lower[j] = Math.floor(start[j]) - (whole && direction[j] < 0 ? 1 : 0);
      upper[j] = lower[j] + (whole && direction[j] == 0 ? 0 : 1);
    }
  }

  /** Moves to the next cube; false if the segment ends in this one. */
  boolean advance() {
    double exit = Double.POSITIVE_INFINITY;
    for (int j : integers) {
      exit = Math.min(exit, exitOf(j));
    }
    if (exit + SAME_POINT >= 1) {
      return false;
    }
    for (int j : integers) {
      if (exitOf(j) <= exit + SAME_POINT) {
        lower[j] += Math.signum(direction[j]);
        upper[j] += Math.signum(direction[j]);
      }
    }
    entry = exit;
    return true;
  }

  private double exitOf(int j) {
    return direction[j] == 0
        ? Double.POSITIVE_INFINITY
        : ((direction[j] > 0 ? upper[j] : lower[j]) - start[j]) / direction[j];
  }

  private static double snapped(double value, double integrality) {
    return Math.abs(value - Math.rint(value)) <= integrality ? Math.rint(value) + 0.0 : value;
  }
}
