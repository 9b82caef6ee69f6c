package dev.midpath.mip.search;

import dev.midpath.core.Phase;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a worker's heuristics when their time has come, from a copy of the LP's last values. */
final class NodeHeuristics {
  private final SearchState state;
  private final List<ScheduledHeuristic> schedule;
  private double[] x;
  private boolean hasPoint;
  private final StoredStart start = new StoredStart();

  NodeHeuristics(SearchState state, List<ScheduledHeuristic> schedule) {
    this.state = state;
    this.schedule = schedule;
    x = new double[state.problem().columns()];
  }

  /** Keeps the LP's values, which a dive or strong branching overwrites, and returns the copy. */
  double[] take(double[] values) {
    int columns = state.problem().columns();
    x = x.length == columns ? x : new double[columns];
    System.arraycopy(values, 0, x, 0, columns);
    hasPoint = true;
    return x;
  }

  /** Copies the values last taken; false if there are none yet. */
  boolean copyPoint(double[] into) {
    System.arraycopy(x, 0, into, 0, into.length);
    return hasPoint;
  }

  /** Runs all that are due, and says whether one found a better solution. */
  boolean run(Timing now) {
    boolean found = false;
    for (int k = 0; k < schedule.size(); k++) {
      found |= schedule.get(k).isDueAt(now) && run(schedule.get(k));
    }
    return found;
  }

  /** Runs the first that is due, if one is. A node that is still open gets its basis back. */
  boolean runOne(Timing now) {
    ScheduledHeuristic heuristic = due(now);
    if (heuristic == null) {
      return false;
    }
    Relaxation lp = state.relaxation();
    boolean restores = now == Timing.BEFORE_CUTS_WITH_LP || now == Timing.BEFORE_BRANCHING;
    if (restores) {
      start.save(lp);
    }
    run(heuristic);
    if (restores) {
      start.restore(lp);
    }
    return true;
  }

  private boolean run(ScheduledHeuristic heuristic) {
    Phase interrupted = state.run().log().enter(Phase.HEURISTICS);
    boolean found = heuristic.run(x);
    state.run().log().enter(interrupted);
    return found;
  }

  @Nullable ScheduledHeuristic due(Timing now) {
    for (int k = 0; k < schedule.size(); k++) {
      if (schedule.get(k).isDueAt(now) && !state.run().deadline().reached()) {
        return schedule.get(k);
      }
    }
    return null;
  }
}
