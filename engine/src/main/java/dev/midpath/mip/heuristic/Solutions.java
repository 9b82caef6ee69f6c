package dev.midpath.mip.heuristic;

import org.jspecify.annotations.Nullable;

/** Where heuristics hand in what they find, and learn what is left to beat. */
public interface Solutions {
  /** Checks a point with its integers rounded, and says whether it is now the best. */
  boolean offer(double[] x, String source);

  /** Only an objective below this is wanted. */
  double cutoff();

  /** The best solution's values, as far as they are known in these columns. They only guide. */
  double @Nullable [] guide();
}
