package dev.midpath.mip.separate;

import dev.midpath.core.Problem;

/**
 * The bounds that the separators work with: the LP's, tightened by what single rows imply.
 *
 * <p>Models often leave out a bound that their rows imply, and without it there is no variable
 * bound, no flow capacity and no way to drop a tiny coefficient.
 */
final class Domain {
  /** A bound or a limit this close to a whole number is rounded to it, even outward. */
  static final double WHOLE_WITHIN = 1e-6;

  private static final int MOST_PASSES = 8;

  /** A continuous column's bound must shrink its range by this share, or passes would creep on. */
  private static final double LEAST_GAIN = 0.01;

  private static final double LARGEST_BOUND = 1e8;

  final double[] lower;
  final double[] upper;
  final RowSide sides;

  private final boolean[] integer;
  private boolean changed;

  Domain(Problem problem) {
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    integer = problem.integer;
    sides = new RowSide(problem, lower, upper);
  }

  /** Returns the number of passes over the rows. */
  int propagate() {
    int passes = 0;
    do {
      changed = false;
      sides.forEach(this::tightenBy);
    } while (++passes < MOST_PASSES && changed);
    return passes;
  }

  /** Takes the tighter of each bound, but never lets the two cross. */
  void narrow(int column, double newLower, double newUpper) {
    lower[column] = Math.min(upper[column], Math.max(lower[column], newLower));
    upper[column] = Math.max(lower[column], Math.min(upper[column], newUpper));
  }

  private void tightenBy(RowSide side) {
    for (int k = side.from; k < side.to; k++) {
      int j = side.column(k);
      boolean above = side.coefficient(k) > 0;
      double bound = side.impliedBound(k, 0);
      double gain = above ? upper[j] - bound : bound - lower[j];
      double range = Math.min(upper[j] - lower[j], Math.max(1, Math.abs(bound)));
      double wanted = integer[j] ? 0 : Math.max(Vertex.NEAR, LEAST_GAIN * range);
      if (Math.abs(bound) < LARGEST_BOUND && gain > wanted && range > 0) {
        narrow(j, above ? lower[j] : bound, above ? bound : upper[j]);
        changed = true;
      }
    }
  }
}
