package dev.midpath.mip.search;

import org.jspecify.annotations.Nullable;

/** Where parts hand in what they find, and learn what is left to beat. */
public interface Solutions {
  /** Checks a point with its integers rounded, and says whether it is now the best. */
  boolean offer(double[] x, String source);

  /** The same for a solution of the problem as given, which only the lazy rows can still refuse. */
  boolean offer(Solution solution);

  /** The best solution's objective, or infinity while there is none. */
  double objective();

  /** Only an objective below this is wanted. */
  double cutoff();

  /** A node whose bound reaches this cannot improve on the best solution by more than the gap. */
  double goodEnough();

  /** The best solution's values, as far as they are known in these columns. They only guide. */
  double @Nullable [] guide();
}
