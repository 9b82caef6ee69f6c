package dev.midpath.mip.search;

import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.option.OptionTable;

/** Ends a search that has reached the user's target, or found as many solutions as were wanted. */
final class Goal {
  private double best = Double.POSITIVE_INFINITY;
  private long solutions;

  /** Takes the first worker's new incumbent. One that a restart hands down is not counted again. */
  void note(double objective, Run run) {
    if (objective >= best) {
      return;
    }
    best = objective;
    solutions++;
    double target = run.settings().get(OptionTable.TARGET);
    // A sum that is the target in exact arithmetic may miss it by its rounding.
    if (objective <= target + 1e-12 * Math.max(1, Math.abs(target))) {
      run.deadline().end(Termination.TARGET_REACHED);
    } else if (solutions >= run.settings().get(OptionTable.SOLUTION_LIMIT)) {
      run.deadline().end(Termination.SOLUTION_LIMIT);
    }
  }
}
