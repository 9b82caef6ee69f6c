package dev.midpath;

import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.solve.Answer;
import dev.midpath.solve.Heap;
import dev.midpath.solve.Pipeline;
import dev.midpath.solve.Pool;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The continuous program that is left of a model once a solution's discrete choices are fixed. It
 * shares the model's matrix, and is solved only when a result is asked for it.
 */
final class FixedProgram implements Supplier<Result> {
  private final Snapshot model;
  private final Problem problem;
  private final Pool.Member solution;
  private final Settings settings;
  private final @Nullable Executor executor;
  private final boolean lacksRows;

  private FixedProgram(Solver solver, ModelData data, Pool.Member solution, boolean lacksRows) {
    this.solution = solution;
    this.lacksRows = lacksRows;
    model = new Snapshot(data);
    settings = solver.options.settings().withoutGoal().with(OptionTable.CUTOFF, Double.NaN);
    executor = solver.executor;
    problem = withChoicesFixed(data.toProblem(), data.toConditions());
  }

  /** Null unless the answer has a solution with discrete choices. */
  static @Nullable FixedProgram of(
      Solver solver, ModelData model, Callbacks callbacks, Answer answer) {
    if (answer.values == null
        || answer.duals != null
        || answer.values.length != model.columns.size()
        || solver.options.settings().get(OptionTable.RELAX)
        || !model.isDiscrete()) {
      return null;
    }
    boolean lacksRows = !callbacks.lazyRows.isEmpty();
    return Heap.attempt(
        () -> new FixedProgram(solver, model, answer.pool.get(0), lacksRows), Log.SILENT);
  }

  @Override
  public Result get() {
    Deadline deadline = new Deadline(settings.get(OptionTable.TIME_LIMIT));
    Effort effort = new Effort();
    deadline.limitWork(effort.meter, settings.get(OptionTable.WORK_LIMIT));
    Answer answer = solve(settings, deadline, effort);
    if (answer.outcome.deniesOptimum() || answer.outcome.failed()) {
      // The solution may owe its feasibility to the search's wider tolerance.
      double tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
      answer = solve(settings.with(OptionTable.LP_FEASIBILITY, tolerance), deadline, effort);
    }
    return new Result(model, lacksRows ? atSolution(answer.outcome) : answer, effort)
        .timed(deadline.elapsedSeconds());
  }

  /** The program's optimum without any lazy rows, as part of a longer solve; or null. */
  Pool.@Nullable Member optimum(Deadline deadline, Effort effort) {
    Answer answer = solve(settings, deadline, effort);
    return answer.outcome.termination == Termination.OPTIMAL ? answer.pool.get(0) : null;
  }

  private Answer solve(Settings chosen, Deadline deadline, Effort effort) {
    Team team = new Team(Pipeline.threads(chosen), executor);
    Run run = new Run(chosen, deadline, effort, Log.SILENT, team);
    return new Pipeline(run, null, null, null).answer(problem, Conditions.NONE, null);
  }

  /**
   * The program's own optimum may violate lazy rows. But if the solution is as good, the duals hold
   * for it too, with zero for each of those rows.
   */
  private Answer atSolution(Outcome outcome) {
    double allowed =
        settings.get(OptionTable.MIP_FEASIBILITY) * Math.max(1, Math.abs(solution.objective));
    if (outcome.deniesOptimum() || outcome.objective(problem) < solution.objective - allowed) {
      throw new IllegalStateException(
          "the duals with the integers fixed depend on lazy rows; add those to the model");
    }
    return new Answer(
        problem,
        outcome.lp == null
            ? Outcome.without(outcome.termination)
            : Outcome.optimal(new LpSolution(solution.x, outcome.lp.y, null), outcome.bound));
  }

  private Problem withChoicesFixed(Problem given, Conditions conditions) {
    Problem fixed =
        given.withIntegersAt(solution.x).withLimits(given.rowLower.clone(), given.rowUpper.clone());
    for (int j : conditions.semiContinuous()) {
      if (!(given.lower[j] <= 0 && given.upper[j] >= 0)) {
        keepIfZero(fixed, j);
      }
    }
    conditions.sets().forEach(set -> set.members().forEach(j -> keepIfZero(fixed, j)));
    for (Conditions.Indicator indicator : conditions.indicators()) {
      if ((solution.x[indicator.column()] > 0.5) != indicator.whenOne()) {
        fixed.rowLower[indicator.row()] = Double.NEGATIVE_INFINITY;
        fixed.rowUpper[indicator.row()] = Double.POSITIVE_INFINITY;
      }
    }
    return fixed;
  }

  private void keepIfZero(Problem fixed, int column) {
    if (Math.abs(solution.x[column]) <= settings.get(OptionTable.MIP_FEASIBILITY)) {
      fixed.lower[column] = 0;
      fixed.upper[column] = 0;
    }
  }
}
