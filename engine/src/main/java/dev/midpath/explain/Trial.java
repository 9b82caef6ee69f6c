package dev.midpath.explain;

import java.util.BitSet;

/** Decides whether some point meets a subset of the {@link Requirements}. */
interface Trial {
  /** The first two are checked claims. */
  enum Finding {
    FEASIBLE,
    INFEASIBLE,
    UNDECIDED
  }

  /** If the subset is infeasible, this may also clear members that the proof does not use. */
  Finding test(BitSet subset);
}
