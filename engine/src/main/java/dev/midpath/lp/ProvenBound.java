package dev.midpath.lp;

import dev.midpath.check.DualBound;
import dev.midpath.core.Problem;

/** The bound that row multipliers prove on an LP, wherever the method that gave them stopped. */
public final class ProvenBound {
  private ProvenBound() {}

  /** Possibly minus infinity. Columns that lack a bound are priced at one that the rows imply. */
  public static double of(Problem lp, double[] y) {
    DualBound dual = new DualBound(lp);
    double bound = dual.of(y, lp.lower, lp.upper);
    if (Double.isFinite(bound)) {
      return bound;
    }
    ImpliedBounds implied = new ImpliedBounds(lp, new int[0]);
    return dual.of(y, implied.nodeLower, implied.nodeUpper);
  }
}
