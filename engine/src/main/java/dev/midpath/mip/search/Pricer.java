package dev.midpath.mip.search;

import dev.midpath.core.Problem;
import org.jspecify.annotations.Nullable;

/** A source of columns. While there is one, a bound holds only after a call that added none. */
public interface Pricer {
  /**
   * The relaxation's stated problem with the columns that its duals favour; null if there is none.
   * Their terms in the relaxation's cuts are already in place.
   *
   * @param isRay whether the duals prove infeasibility, and so take no account of costs
   */
  @Nullable Problem price(boolean isRay);
}
