package dev.midpath.propagate;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Problem;
import org.jspecify.annotations.Nullable;

/** Names the deduction, if any, that excludes a {@link DebugSolution} from a domain. */
final class DebugWatch {
  private static final int NEVER = Integer.MAX_VALUE;

  private final double objective;
  private @Nullable DebugSolution debug;

  /** The level from which a decision has left the debug solution outside. */
  private int leftAt = NEVER;

  DebugWatch(Problem problem, @Nullable DebugSolution debug) {
    this.debug = debug;
    double[] x = new double[debug == null ? 0 : problem.columns()];
    for (int j = 0; debug != null && j < x.length; j++) {
      x[j] = debug.value(j);
      leftAt =
          DebugSolution.fits(problem.lower[j], x[j], problem.upper[j], Math.abs(x[j])) ? leftAt : 0;
    }
    objective = debug == null ? 0 : problem.objective(x);
  }

  /** Once a solution as good is known, the debug solution may rightly go. */
  void setCutoff(double cutoff) {
    if (DebugSolution.fits(cutoff, objective, Double.POSITIVE_INFINITY, Math.abs(objective))) {
      debug = null;
    }
  }

  void tighten(int slot, double limit, Cause cause, int level) {
    if (debug == null || leftAt != NEVER) {
      return;
    }
    double signed = (slot & 1) == 1 ? debug.value(slot >> 1) : -debug.value(slot >> 1);
    if (!DebugSolution.fits(Double.NEGATIVE_INFINITY, signed, limit, Math.abs(signed))) {
      if (cause != Cause.DECISION) {
        debug.excludedBy(
            "tree: " + cause.label + ", on column " + (slot >> 1) + " at depth " + level);
      }
      leftAt = level;
    }
  }

  void abandon(String step) {
    if (debug != null && leftAt == NEVER) {
      debug.excludedBy("tree: a node closed by " + step);
    }
  }

  void backtrack(int level) {
    leftAt = leftAt > level ? NEVER : leftAt;
  }
}
