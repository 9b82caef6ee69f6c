package dev.midpath;

import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.solve.Answer;
import dev.midpath.solve.Heap;
import dev.midpath.solve.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Optimises objectives one after another, each within the optimum of those before it.
 *
 * <p>All stages are solves of one stand-in by one {@link IncrementalSolver}. Between two, the
 * objective changes and a row is added that the last solution meets. So the last basis is primal
 * feasible for the next stage, and the last incumbent is its start.
 */
final class Stages {
  private static final double INF = Double.POSITIVE_INFINITY;

  /**
   * The last solution may owe its value to the feasibility tolerance, and then nothing meets the
   * held rows exactly. Curved rows may leave a single point, which has no duals to prove it
   * optimal. The held rows are widened by these shares in turn, and only after such a failure.
   */
  private static final double[] WIDENINGS = {1e-10, 1e-8, 1e-6};

  /** Beside an {@link OptimalFace}, the row only guards against duals too small to have counted. */
  private static final double BEYOND_THE_FACE = 1e-9;

  private final Solver solver;
  private final StandIn standIn;
  private final Run run;
  private final Callbacks callbacks;
  private final IncrementalSolver loop;
  private final List<Row> held = new ArrayList<>();
  private final List<Result> results = new ArrayList<>();
  private final Effort effort = new Effort();

  /** The best solutions for the latest stage, in the stand-in's columns and minimising form. */
  private List<Pool.Member> pool = List.of();

  private Status status = Status.OPTIMAL;

  Stages(Solver solver, StandIn standIn, Callbacks callbacks, BooleanSupplier cancelled) {
    this.solver = solver;
    this.standIn = standIn;
    this.callbacks = standIn.carry(callbacks);
    run = new Runner(solver, standIn.original, null).unobserved(cancelled);
    Options options =
        solver
            .options
            .set(OptionTable.CUTOFF.name(), "none")
            .set(OptionTable.TARGET.name(), "none");
    loop = solver.forStages(options, standIn).incremental(standIn.copy);
  }

  /** What the steps give, unless the heap cannot hold their copies of the model. */
  static Result orOutOfMemory(Model model, Supplier<Result> steps) {
    Result result = Heap.attempt(steps, Log.SILENT);
    if (result != null) {
      return result;
    }
    Answer none = new Answer(Outcome.without(Termination.MEMORY_LIMIT));
    Result failed = new Result(new Snapshot(ModelData.behind(model)), none, new Effort());
    return failed.after(List.of(failed));
  }

  /**
   * Optimises these, then the model's ranks, and then its own objective.
   *
   * @param first in the stand-in's variables
   */
  Result solve(List<Rank> first) {
    List<Rank> ranks = new ArrayList<>(first);
    ranks.addAll(Rank.of(standIn.copy));
    standIn.copy.removeObjectives(standIn.copy.objectives());
    ModelData original = ModelData.behind(standIn.original);
    boolean endsWithOwn = ranks.size() == first.size() || !original.hasConstantObjective();
    int count = ranks.size() + (endsWithOwn ? 1 : 0);
    boolean goesOn = true;
    for (int k = 0; k < count && goesOn; k++) {
      if (k > 0) {
        hold(ranks.get(k - 1));
      }
      if (k < ranks.size()) {
        ranks.get(k).becomeObjectiveOf(standIn.copy);
      } else {
        original.copyObjectiveTo(ModelData.behind(standIn.copy));
      }
      String title = k < ranks.size() ? ranks.get(k).title() : "the objective";
      run.log().line("Stage %d of %d: %s", k + 1, count, title);
      goesOn = take(solveStage());
    }
    return result(endsWithOwn ? null : ranks.get(count - 1), results.size() == count);
  }

  /** Keeps the rank of the latest stage within its tolerance from now on. */
  private void hold(Rank rank) {
    Answer latest = results.get(results.size() - 1).answer;
    boolean byFace = false;
    if (rank.isStrict()
        && latest.basis != null
        && latest.duals != null
        && latest.reducedCosts != null) {
      OptimalFace.restrict(
          ModelData.behind(standIn.copy), latest.basis, latest.duals, latest.reducedCosts);
      byFace = true;
    }
    Row row = standIn.addRow("stage " + results.size(), rank.heldAt(attained(rank, latest)));
    held.add(byFace ? widen(row, BEYOND_THE_FACE) : row);
  }

  /**
   * The incumbent, or its continuous part solved again if that is worse. A search's solution may be
   * better than any exact one by its tolerance. Held at such a value, the rank would shut out its
   * true optima, and presolve would keep some of them and not others.
   */
  private double[] attained(Rank rank, Answer latest) {
    Pool.Member incumbent = pool.get(0);
    FixedProgram rest =
        rank.sum().terms().keySet().stream().allMatch(Variable::isInteger)
                || !latest.pool.contains(incumbent)
            ? null
            : FixedProgram.of(solver, ModelData.behind(standIn.copy), callbacks, latest);
    if (rest == null) {
      return incumbent.x;
    }
    Effort own = new Effort();
    double workLeft = run.settings().get(OptionTable.WORK_LIMIT) - effort.meter.total();
    run.deadline().limitWork(own.meter, workLeft);
    Pool.Member exact = rest.optimum(run.deadline(), own);
    run.deadline().limitWork(own.meter, INF);
    count(own);
    return exact != null && exact.objective > incumbent.objective ? exact.x : incumbent.x;
  }

  private Result solveStage() {
    Result stage = solveOnce();
    for (int k = 0; k < WIDENINGS.length && !held.isEmpty() && isSpoilt(stage); k++) {
      run.log().line("Widening the limits on earlier stages by %.0e of their size.", WIDENINGS[k]);
      for (Row row : held) {
        widen(row, WIDENINGS[k]);
      }
      stage = solveOnce();
    }
    if (!held.isEmpty() && stage.status() == Status.INFEASIBLE) {
      return stage.with(Status.NUMERICAL_FAILURE, stage.model.signed(-INF));
    }
    // The stand-in's solver takes the deadline of the whole for a cancellation.
    return stage.status() == Status.INTERRUPTED && run.deadline().reached()
        ? stage.with(Status.valueOf(run.deadline().cause().name()), stage.bound())
        : stage;
  }

  private Result solveOnce() {
    loop.charge(effort.meter.total());
    Result stage = loop.solve(callbacks, new Cancellation(run.deadline()));
    count(stage.effort);
    return stage;
  }

  private void count(Effort part) {
    effort.nodes += part.nodes;
    effort.rounds += part.rounds;
    effort.ipmIterations += part.ipmIterations;
    effort.simplexIterations += part.simplexIterations;
    effort.meter.add(part.meter.total());
    effort.noteFactor(part.factor, part.kernels);
  }

  private static boolean isSpoilt(Result stage) {
    return stage.status() == Status.INFEASIBLE || stage.status() == Status.NUMERICAL_FAILURE;
  }

  private static Row widen(Row row, double share) {
    return row.between(widened(row.lower(), -share), widened(row.upper(), share));
  }

  private static double widened(double limit, double share) {
    return Double.isFinite(limit) ? limit + share * Math.max(1, Math.abs(limit)) : limit;
  }

  /** Returns whether the next stage can follow. A stage that was cut short loses no solution. */
  private boolean take(Result stage) {
    results.add(stage.seenFrom(standIn.seen));
    status = stage.status() == Status.OPTIMAL ? status : stage.status();
    List<Pool.Member> found = stage.answer.pool;
    if (pool.isEmpty() || stage.status() == Status.OPTIMAL || status == Status.UNBOUNDED) {
      pool = found;
    } else {
      double[] x = pool.get(0).x;
      double before = ModelData.behind(standIn.copy).toProblem().objective(x);
      boolean improves = !found.isEmpty() && !(before < found.get(0).objective);
      pool = improves ? found : List.of(new Pool.Member(x, before));
    }
    return !pool.isEmpty()
        && status != Status.TIME_LIMIT
        && status != Status.WORK_LIMIT
        && status != Status.INTERRUPTED
        && status != Status.MEMORY_LIMIT;
  }

  /**
   * The whole, in terms of the last objective, whether or not its stage was reached.
   *
   * @param last null for the model's own objective
   */
  private Result result(@Nullable Rank last, boolean reachedLast) {
    Snapshot model = last == null ? standIn.seen : standIn.seen.inSense(last.maximising());
    Problem problem = ModelData.behind(standIn.original).toProblem();
    List<Pool.Member> solutions = new ArrayList<>();
    for (Pool.Member member : reachedLast || pool.isEmpty() ? pool : pool.subList(0, 1)) {
      double[] x = Arrays.copyOf(member.x, problem.columns());
      double objective =
          reachedLast
              ? member.objective
              : last == null ? problem.objective(x) : model.signed(last.valueAt(x));
      solutions.add(new Pool.Member(x, objective));
    }
    Outcome outcome = outcome(solutions, reachedLast);
    return new Result(model, new Answer(problem, outcome, solutions), effort)
        .after(results)
        .timed(run.deadline().elapsedSeconds());
  }

  /** A ray of the stand-in is one of the model: no slack takes part in it. */
  private Outcome outcome(List<Pool.Member> solutions, boolean reachedLast) {
    Result latest = results.get(results.size() - 1);
    Termination ending = Termination.valueOf(status.name());
    if (latest.answer.outcome.deniesOptimum() && latest.status() == status && pool.isEmpty()) {
      return latest.answer.outcome;
    }
    double bound = reachedLast ? latest.model.signed(latest.bound()) : -INF;
    return solutions.isEmpty()
        ? new Outcome(ending, null, bound)
        : new Outcome(ending, solutions.get(0).x, Math.min(bound, solutions.get(0).objective));
  }
}
