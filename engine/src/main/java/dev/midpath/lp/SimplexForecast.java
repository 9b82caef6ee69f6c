package dev.midpath.lp;

import dev.midpath.simplex.Simplex;

/**
 * A guess at the work that a simplex solve has left, from the rows that it still violates.
 *
 * <p>Each of them takes at least about one more iteration. That alone is far too hopeful, since an
 * iteration may violate as many rows as it mends. What tells a quick solve from a slow one is
 * whether their number has begun to fall from its peak, so that fall is extrapolated too.
 */
final class SimplexForecast {
  /** Iterations get dearer as the basis fills, and the last violations go more slowly. */
  private static final double SLOWING = 2;

  /** A smaller fall from the peak is noise. */
  private static final double LEAST_FALL = 0.1;

  /** However few rows are violated, this share of the work so far is expected to follow. */
  private static final double LEAST_SHARE = 0.2;

  /** The same during phase 1, whose violations say nothing of phase 2. */
  private static final double LEAST_SHARE_IN_PHASE_ONE = 4;

  private boolean phaseOne;
  private int peak;
  private double workLeft;

  void observe(Simplex simplex) {
    int violations = simplex.violations();
    peak = Math.max(violations, phaseOne == simplex.inPhaseOne() ? peak : 0);
    phaseOne = simplex.inPhaseOne();
    double byIterations = violations / (1.0 + simplex.iterations());
    double byFall = SLOWING * violations / (1 + Math.max(peak - violations, LEAST_FALL * peak));
    double least = phaseOne ? LEAST_SHARE_IN_PHASE_ONE : LEAST_SHARE;
    workLeft = simplex.work() * Math.max(least, Math.max(byIterations, byFall));
  }

  double workLeft() {
    return workLeft;
  }
}
