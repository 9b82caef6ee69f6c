package dev.midpath.solve;

import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Gates;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.lp.LpSolver;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import org.jspecify.annotations.Nullable;

/** Takes a problem to an outcome by the methods that the settings choose. */
public final class Pipeline {
  private Pipeline() {}

  public static Outcome solve(Problem problem, Settings settings, Effort effort, Log log) {
    return solve(problem, Conditions.NONE, null, settings, effort, log);
  }

  /**
   * The time limit counts from this call.
   *
   * @param start values to begin from, NaN where none was given; or null
   */
  public static Outcome solve(
      Problem problem,
      Conditions conditions,
      double @Nullable [] start,
      Settings settings,
      Effort effort,
      Log log) {
    Deadline deadline = new Deadline(settings.get(OptionTable.TIME_LIMIT));
    int threads = settings.get(OptionTable.THREADS);
    try (Team team = new Team(threads > 0 ? threads : Runtime.getRuntime().availableProcessors())) {
      Run run = new Run(settings, deadline, effort, log, team);
      Problem whole =
          settings.get(OptionTable.RELAX)
              ? problem
              : withWholeBounds(problem, settings.get(OptionTable.INTEGRALITY));
      if (conditions.isEmpty()) {
        return solve(whole, Gates.NONE, start, run);
      }
      Reformulation plain = new Reformulation(whole, conditions);
      return plain.restore(solve(plain.problem(), plain.gates(), plain.extend(start), run));
    } catch (OutOfMemoryError | FactorTooLargeException e) {
      // The solver's buffers are unreachable by now, so there is room to answer.
      log.line(
          "Out of memory (%s). A larger heap (-Xmx) may help.", String.valueOf(e.getMessage()));
      return Outcome.without(Termination.MEMORY_LIMIT);
    }
  }

  private static Outcome solve(Problem given, Gates gates, double @Nullable [] start, Run run) {
    Problem problem = run.settings().get(OptionTable.RELAX) ? given.relaxed() : given;
    if (crosses(problem.lower, problem.upper) || crosses(problem.rowLower, problem.rowUpper)) {
      run.log().line("A row or column has no value between its limits.");
      return Outcome.without(Termination.INFEASIBLE);
    }
    if (problem.integerCount() > 0) {
      return new MixedInteger(problem, gates, run).solve(start);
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
