package dev.midpath.solve;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.mip.search.RestartState;
import dev.midpath.mip.search.Scope;
import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Search;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a problem that needs a search to an outcome: its start, its search, and their review.
 *
 * @param workspace what earlier solves of the same model left, if they are to be used
 */
record MixedInteger(Mip mip, Run run, @Nullable Workspace workspace) {
  /** Completing a partial start may take this much work for each entry, beyond a base. */
  private static final double COMPLETION_WORK_PER_ENTRY = 5000;

  private static final double LEAST_COMPLETION_WORK = 5e8;

  private static final List<Option<?>> PAPERS_ONLY =
      List.of(
          OptionTable.BRANCHING,
          OptionTable.CHILD_ORDER,
          OptionTable.NODE_ORDER,
          OptionTable.NODE_SIMPLEX);

  MixedInteger(Mip mip, Run run) {
    this(mip, run, null);
  }

  /**
   * @param start values to begin from, NaN where none was given; or null
   */
  Outcome solve(double @Nullable [] start) {
    Outcome outcome = search(start);
    return outcome.termination == Termination.UNBOUNDED
        ? new UnboundedRelaxation(mip, run).decide()
        : outcome;
  }

  /** {@link Termination#UNBOUNDED} here means only that a relaxation is unbounded. */
  Outcome search(double @Nullable [] start) {
    return new MipReview(mip, run).of(firstSearch(start));
  }

  private Outcome firstSearch(double @Nullable [] start) {
    run.log().enter(Phase.HEURISTICS);
    double[] completed =
        start == null || mip.current().integerCount() == 0 ? null : complete(start);
    run.log().enter(Phase.OTHER);
    RestartState state = new RestartState();
    StagedMip search = new StagedMip(mip, state, Scope.MAIN, run);
    boolean byPaper = followsPaper();
    if (byPaper) {
      search.followPaper();
    } else if (workspace != null) {
      state.memory = workspace.memory;
    }
    DebugSolution debug = null;
    if (completed != null && !run.settings().get(OptionTable.DEBUG_START)) {
      run.observer().found(completed);
      search.startFrom(completed);
    } else if (completed != null && !byPaper) {
      debug = new DebugSolution(completed);
      search.watch(debug);
    }
    Outcome outcome = search.solve();
    if (debug != null) {
      String culprit = debug.culprit();
      String verdict =
          culprit == null
              ? "No step excluded the known solution."
              : "The known solution was excluded by " + culprit + ".";
      run.log().line("%s", verdict);
    }
    return outcome;
  }

  /** Logs what the settings ask for in vain. */
  private boolean followsPaper() {
    if (run.settings().get(OptionTable.SEARCH) != Search.AUTO && mip.oracle() == null) {
      if (mip.gates().count() == 0) {
        return true;
      }
      run.log()
          .line("That search cannot handle conditions on unbounded columns; using branch and cut.");
    }
    for (Option<?> part : PAPERS_ONLY) {
      if (!run.settings().isDefault(part)) {
        run.log()
            .line("Warning: %s applies only to a paper's search, and is not used.", part.name());
      }
    }
    return false;
  }

  /** Fixes the integer columns that have a value, and solves for the rest. */
  private double @Nullable [] complete(double[] start) {
    Problem problem = mip.current();
    // A pricer would be shown the duals of an LP with nothing left to decide.
    if (mip.oracle() != null && mip.holds(start, run) && mip.objections(start, run).isEmpty()) {
      return start;
    }
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    for (int j : problem.integerColumns()) {
      if (!Double.isNaN(start[j])) {
        lower[j] = Math.max(problem.lower[j], Math.min(problem.upper[j], Math.rint(start[j])));
        upper[j] = lower[j];
      }
    }
    double workLimit =
        LEAST_COMPLETION_WORK + COMPLETION_WORK_PER_ENTRY * problem.matrix.nonzeros();
    if (workspace != null
        && Arrays.stream(problem.integerColumns()).anyMatch(j -> lower[j] < upper[j])) {
      workLimit = Math.min(workLimit, workspace.completionWork(problem));
    }
    double[] x = SubMips.solve(mip, problem.withBounds(lower, upper), workLimit, run).x;
    if (x == null) {
      run.log()
          .line(
              run.deadline().reached()
                  ? "Warning: the solve was stopped before the start was completed to a solution."
                  : "Warning: the start could not be completed to a solution, and is not used.");
    }
    return x;
  }
}
