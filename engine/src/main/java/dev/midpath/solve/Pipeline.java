package dev.midpath.solve;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Gates;
import dev.midpath.core.Log;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.lp.LpSolver;
import dev.midpath.lp.ProvenBound;
import dev.midpath.lp.Review;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a problem to an outcome by the methods that the settings choose. */
public final class Pipeline {
  /**
   * Presolve costs as much as some dozens of pivots, and the simplex method takes about one for
   * each row. Below both these sizes presolve lost time on nearly every Netlib and random model.
   */
  private static final int TINY_ROWS = 100;

  private static final int TINY_NONZEROS = 10_000;

  /** Each attempt repeats the root, so few are made. */
  private static final int FEWER_THREADS_BY = 4;

  private final Run run;
  private final @Nullable Recorder recorder;
  private final @Nullable Workspace workspace;

  /**
   * @param recorder the run's observer, if it has one
   * @param workspace what earlier solves of the same model left, if they are to be used
   */
  public Pipeline(Run run, @Nullable Recorder recorder, @Nullable Workspace workspace) {
    this.run = run;
    this.recorder = recorder;
    this.workspace = workspace;
  }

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
    Run run = new Run(settings, deadline, effort, log, new Team(threads(settings)));
    return new Pipeline(run, null, null).outcome(problem, conditions, start);
  }

  /** The size of the team that the settings ask for. */
  public static int threads(Settings settings) {
    int threads = settings.get(OptionTable.THREADS);
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  /** Solves, and sends the team's workers home. */
  public Answer answer(Problem problem, Conditions conditions, double @Nullable [] start) {
    boolean searches =
        !run.settings().get(OptionTable.RELAX)
            && (problem.integerCount() > 0 || !conditions.isEmpty());
    Outcome outcome =
        outcome(
            problem,
            conditions,
            workspace != null && searches ? workspace.start(problem, start, run) : start);
    Recorder heard = recorder;
    List<Pool.Member> pool =
        heard == null
            ? null
            : Heap.attempt(() -> heard.finish(problem, outcome, run.effort()), Log.SILENT);
    Answer answer = new Answer(problem, outcome, pool == null ? List.of() : pool);
    if (workspace != null && searches) {
      workspace.remember(answer.pool);
    }
    return answer;
  }

  /**
   * Each thread has buffers of its own, so a solve that runs out of memory with several goes on
   * with fewer, from its best solution.
   */
  private Outcome outcome(Problem problem, Conditions conditions, double @Nullable [] start) {
    BestKnown known = new BestKnown(() -> problem, run.settings(), run.observer());
    Run current = run.with(known);
    Workspace kept = workspace;
    double[] from = start;
    while (true) {
      Outcome outcome;
      int threads;
      try (Team team = current.team()) {
        outcome = new Pipeline(current, recorder, kept).attempt(problem, conditions, from);
        threads = team.enlisted();
      }
      if (outcome != null || threads == 1 || run.deadline().reached()) {
        return known.improve(outcome != null ? outcome : Outcome.without(Termination.MEMORY_LIMIT));
      }
      int fewer = Math.max(1, threads / FEWER_THREADS_BY);
      Heap.note(run.log(), "Starting again on %s.", fewer == 1 ? "one thread" : fewer + " threads");
      current = current.with(run.team().withSize(fewer));
      // A workspace is tied to the team that it began with.
      kept = null;
      double[] best = run.settings().get(OptionTable.DEBUG_START) ? null : known.solution();
      from = best != null ? best : start;
    }
  }

  /** Null if memory ran out. */
  private @Nullable Outcome attempt(
      Problem problem, Conditions conditions, double @Nullable [] start) {
    return Heap.attempt(() -> solveRestated(problem, conditions, start), run.log());
  }

  private Outcome solveRestated(Problem problem, Conditions conditions, double @Nullable [] start) {
    Problem whole =
        run.settings().get(OptionTable.RELAX) || problem.integerCount() == 0
            ? problem
            : withWholeBounds(problem, run.settings().get(OptionTable.INTEGRALITY));
    if (conditions.isEmpty()) {
      return solvePlain(whole, Gates.NONE, start, workspace);
    }
    Reformulation plain = new Reformulation(whole, conditions);
    // Its added rows and columns follow the bounds, so no basis carries over between two.
    return plain.restore(solvePlain(plain.problem(), plain.gates(), plain.extend(start), null));
  }

  private Outcome solvePlain(
      Problem given, Gates gates, double @Nullable [] start, @Nullable Workspace kept) {
    Problem problem = run.settings().get(OptionTable.RELAX) ? given.relaxed() : given;
    if (crosses(problem.lower, problem.upper) || crosses(problem.rowLower, problem.rowUpper)) {
      run.log().line("A row or column has no value between its limits.");
      return Outcome.without(Termination.INFEASIBLE);
    }
    if (problem.integerCount() > 0) {
      if (recorder != null) {
        recorder.expect(problem, gates);
      }
      return new MixedInteger(problem, gates, run).solve(start);
    }
    Outcome outcome =
        kept == null
            ? solveCold(problem, run)
            : kept.solveLp(problem, run, own -> solveCold(problem, own));
    outcome =
        new Review(problem, run.settings().get(OptionTable.LP_FEASIBILITY), run).ofModel(outcome);
    return outcome.iterate == null
        ? outcome
        : bestSoFar(problem, outcome.iterate, outcome.termination);
  }

  /**
   * What a stopped LP's iterate is worth: its values if they are feasible, and its duals' bound.
   */
  private Outcome bestSoFar(Problem lp, LpSolution iterate, Termination cause) {
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    double bound = ProvenBound.of(lp, iterate.y);
    return new FeasibilityCheck(lp, tolerance).holds(iterate.x)
        ? new Outcome(cause, iterate.x, Math.min(bound, lp.objective(iterate.x)))
        : new Outcome(cause, null, bound);
  }

  private static Outcome solveCold(Problem lp, Run run) {
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    boolean presolves = run.settings().get(OptionTable.PRESOLVE);
    if (presolves && !isTiny(lp, run.settings())) {
      return new PresolvedLp(lp, tolerance, run).solve();
    }
    Outcome outcome = new LpSolver(lp, tolerance, run).solve();
    return presolves && outcome.failed() ? new PresolvedLp(lp, tolerance, run).solve() : outcome;
  }

  private static boolean isTiny(Problem lp, Settings settings) {
    return settings.get(OptionTable.LP) == LpMethod.AUTO
        && lp.rows() < TINY_ROWS
        && lp.matrix.nonzeros() < TINY_NONZEROS;
  }

  /** Rounds the bounds of integer columns inward, unless they are whole within tolerance. */
  static Problem withWholeBounds(Problem problem, double tolerance) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    for (int j : problem.integerColumns()) {
      lower[j] = Math.ceil(lower[j] - tolerance) + 0.0;
      upper[j] = Math.floor(upper[j] + tolerance);
    }
    return problem.withBounds(lower, upper);
  }

  static boolean crosses(double[] lower, double[] upper) {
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
