package dev.midpath.solve;

import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.lp.LpSolver;
import dev.midpath.mip.MipSolver;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;

/** Takes a problem to an outcome by the methods that the settings choose. */
public final class Pipeline {
  private Pipeline() {}

  /** The time limit counts from this call. */
  public static Outcome solve(Problem problem, Settings settings, Effort effort, Log log) {
    Deadline deadline = new Deadline(settings.get(OptionTable.TIME_LIMIT));
    int threads = settings.get(OptionTable.THREADS);
    try (Team team = new Team(threads > 0 ? threads : Runtime.getRuntime().availableProcessors())) {
      Run run = new Run(settings, deadline, effort, log, team);
      return solve(settings.get(OptionTable.RELAX) ? problem.relaxed() : problem, run);
    } catch (OutOfMemoryError | FactorTooLargeException e) {
      // The solver's buffers are unreachable by now, so there is room to answer.
      log.line(
          "Out of memory (%s). A larger heap (-Xmx) may help.", String.valueOf(e.getMessage()));
      return Outcome.without(Termination.MEMORY_LIMIT);
    }
  }

  private static Outcome solve(Problem given, Run run) {
    Problem problem = withWholeBounds(given, run.settings().get(OptionTable.INTEGRALITY));
    if (crosses(problem.lower, problem.upper) || crosses(problem.rowLower, problem.rowUpper)) {
      run.log().line("A row or column has no value between its limits.");
      return Outcome.without(Termination.INFEASIBLE);
    }
    if (problem.integerCount() > 0) {
      return MipSolver.solve(problem, run);
    }
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    return run.settings().get(OptionTable.PRESOLVE)
        ? new PresolvedLp(problem, tolerance, run).solve()
        : new LpSolver(problem, tolerance, run).solve();
  }

  /** Rounds the bounds of integer columns inward, unless they are whole within tolerance. */
  private static Problem withWholeBounds(Problem problem, double tolerance) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    for (int j : problem.integerColumns()) {
      lower[j] = Math.ceil(lower[j] - tolerance) + 0.0;
      upper[j] = Math.floor(upper[j] + tolerance);
    }
    return problem.withBounds(lower, upper);
  }

  private static boolean crosses(double[] lower, double[] upper) {
    for (int k = 0; k < lower.length; k++) {
      if (lower[k] > upper[k]
          || lower[k] == Double.POSITIVE_INFINITY
          || upper[k] == Double.NEGATIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }
}
