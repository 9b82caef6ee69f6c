package dev.midpath.mip;

import dev.midpath.core.Outcome;
import dev.midpath.core.Run;
import dev.midpath.propagate.Domain;
import org.jspecify.annotations.Nullable;

/** The problem as given, seen from a presolved form of it. Threads may share it. */
public interface Origin {
  /**
   * Takes a point with whole integers back and checks it there; null if it cannot be made to pass.
   */
  @Nullable Solution lift(double[] x, String source, Run run);

  /**
   * Looks for any solution within a domain's bounds. Only for a problem with gates, which is never
   * presolved.
   */
  Outcome anySolution(Domain domain, Run run);

  /** Whether every LP of the search is to be reviewed in exact arithmetic. */
  default boolean isExacting() {
    return false;
  }

  /** The column of the problem as given that a presolved one stands for. */
  default int originalColumn(int column) {
    return column;
  }

  /** A solution's values in the presolved columns, as far as they can be told. */
  double[] project(Solution solution);
}
