package dev.midpath.mip.domain;

import dev.midpath.core.Problem;
import dev.midpath.core.Witness;
import org.jspecify.annotations.Nullable;

/**
 * Follows whether a {@link Witness} lies within a domain, and names the deduction that excludes it.
 */
final class WitnessWatch {
  private static final int NEVER = Integer.MAX_VALUE;

  private final double objective;
  private @Nullable Witness witness;

  /** The level from which a decision has left the witness outside. */
  private int leftAt = NEVER;

  WitnessWatch(Problem problem, @Nullable Witness witness) {
    this.witness = witness;
    double[] x = new double[witness == null ? 0 : problem.columns()];
    for (int j = 0; witness != null && j < x.length; j++) {
      x[j] = witness.value(j);
      leftAt = Witness.fits(problem.lower[j], x[j], problem.upper[j], Math.abs(x[j])) ? leftAt : 0;
    }
    objective = witness == null ? 0 : problem.objective(x);
  }

  /** Once a solution as good is known, the witness may rightly go. */
  void setCutoff(double cutoff) {
    if (Witness.fits(cutoff, objective, Double.POSITIVE_INFINITY, Math.abs(objective))) {
      witness = null;
    }
  }

  void tighten(int slot, double limit, Cause cause, int level) {
    if (witness == null || leftAt != NEVER) {
      return;
    }
    double signed = (slot & 1) == 1 ? witness.value(slot >> 1) : -witness.value(slot >> 1);
    if (!Witness.fits(Double.NEGATIVE_INFINITY, signed, limit, Math.abs(signed))) {
      if (cause != Cause.DECISION) {
        witness.excludedBy(
            "tree: " + cause.label + ", on column " + (slot >> 1) + " at depth " + level);
      }
      leftAt = level;
    }
  }

  void abandon(String step) {
    if (witness != null && leftAt == NEVER) {
      witness.excludedBy("tree: a node closed by " + step);
    }
  }

  void backtrack(int level) {
    leftAt = leftAt > level ? NEVER : leftAt;
  }
}
