package dev.midpath.solve;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.convex.Convexity;
import dev.midpath.convex.NotConvexException;
import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Gates;
import dev.midpath.core.Log;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Oracle;
import dev.midpath.core.Outcome;
import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.lp.ImpliedBounds;
import dev.midpath.lp.InteriorClaims;
import dev.midpath.lp.LpSolver;
import dev.midpath.lp.NlpSolver;
import dev.midpath.lp.Review;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a problem to an outcome by the methods that the settings choose.
 *
 * @param recorder the run's observer, if it has one
 * @param workspace what earlier solves of the same model left, if they are to be used
 * @param oracle the user's callbacks, if there are any
 * @param priorities for branching, by column, if any are set
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Pipeline(
    Run run,
    @Nullable Recorder recorder,
    @Nullable Workspace workspace,
    @Nullable Oracle oracle,
    int @Nullable [] priorities) {
  /**
   * Presolve costs as much as some dozens of pivots, and the simplex method takes about one for
   * each row. Below both these sizes presolve lost time on nearly every Netlib and random model.
   */
  private static final int TINY_ROWS = 100, TINY_NONZEROS = 10_000;

  private static final double INF = Double.POSITIVE_INFINITY;

  /** Each attempt repeats the root, so few are made. */
  private static final int FEWER_THREADS_BY = 4;

  public Pipeline(
      Run run,
      @Nullable Recorder recorder,
      @Nullable Workspace workspace,
      @Nullable Oracle oracle) {
    this(run, recorder, workspace, oracle, null);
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
    deadline.limitWork(effort.meter, settings.get(OptionTable.WORK_LIMIT));
    Run run = new Run(settings, deadline, effort, log, new Team(threads(settings)));
    return new Pipeline(run, null, null, null).outcome(problem, conditions, start);
  }

  /** The size of the team that the settings ask for. */
  public static int threads(Settings settings) {
    int threads = settings.get(OptionTable.THREADS);
    int least = settings.isPortable() ? Run.PORTABLE_THREADS : 1;
    return threads > 0 ? threads : Math.max(least, Runtime.getRuntime().availableProcessors());
  }

  /** Solves, and sends the team's workers home. */
  public Answer answer(Problem problem, Conditions conditions, double @Nullable [] start) {
    boolean searches =
        !run.settings().get(OptionTable.RELAX)
            && (problem.integerCount() > 0 || !conditions.isEmpty());
    if (workspace != null && searches) {
      workspace.beginSearch(problem, run);
    }
    double[] from = workspace != null && searches ? workspace.start(problem, start, run) : start;
    Outcome outcome = outcome(problem, conditions, from);
    List<Pool.Member> pool =
        recorder == null
            ? null
            : Heap.attempt(() -> recorder.finish(outcome, run.effort()), Log.SILENT);
    Answer answer =
        new Answer(outcome.problemOr(current(problem)), outcome, pool == null ? List.of() : pool);
    if (workspace != null && searches) {
      workspace.remember(answer.pool, run);
    }
    return answer;
  }

  /**
   * Each thread has buffers of its own, so a solve that runs out of memory with several goes on
   * with fewer, from its best solution.
   */
  private Outcome outcome(Problem problem, Conditions conditions, double @Nullable [] start) {
    BestKnown known = new BestKnown(() -> current(problem), run.settings(), run.observer());
    Run shrinking = run.with(known);
    Workspace kept = workspace;
    double[] from = start;
    while (true) {
      Outcome outcome;
      int threads;
      try (Team team = shrinking.team()) {
        outcome =
            new Pipeline(shrinking, recorder, kept, oracle, priorities)
                .attempt(current(problem), conditions, from);
        threads = team.enlisted();
      }
      if (outcome != null || threads == 1 || run.deadline().reached()) {
        return known.improve(outcome != null ? outcome : Outcome.without(Termination.MEMORY_LIMIT));
      }
      int fewer = Math.max(1, threads / FEWER_THREADS_BY);
      Heap.note(run.log(), "Starting again on %s.", fewer == 1 ? "one thread" : fewer + " threads");
      shrinking = shrinking.with(run.team().withSize(fewer));
      // A workspace is tied to the team that it began with.
      kept = null;
      double[] best = run.settings().get(OptionTable.DEBUG_START) ? null : known.solution();
      from = best != null || current(problem) != problem ? best : start;
    }
  }

  /** Null if memory ran out. */
  private @Nullable Outcome attempt(
      Problem problem, Conditions conditions, double @Nullable [] start) {
    try {
      return Heap.attempt(() -> solveRestated(problem, conditions, start), run.log());
    } catch (Pace.Stopped whileFactoringQ) {
      return Outcome.without(run.deadline().cause());
    }
  }

  private Problem current(Problem first) {
    return oracle == null ? first : oracle.stated();
  }

  private Outcome solveRestated(Problem given, Conditions conditions, double @Nullable [] start) {
    Problem problem = prepared(given);
    boolean relaxed = run.settings().get(OptionTable.RELAX);
    boolean forTree =
        problem.integerCount() > 0 || oracle != null || !(relaxed || conditions.isEmpty());
    boolean isRestated = !problem.functions.isEmpty() || (problem.isQuadratic() && forTree);
    if (conditions.isEmpty() && oracle == null && !isRestated) {
      if (problem.isQuadratic()) {
        Convexity.of(problem, run).require(run.log());
      }
      return solvePlain(
          new Mip(problem, Gates.NONE, null, null, priorities), start, run, workspace);
    }
    Reformulation plain = restate(problem, conditions, forTree);
    Mip mip =
        new Mip(
            prepared(plain.problem),
            relaxed ? Gates.NONE : plain.gates(),
            oracle == null ? null : new RestatedOracle(oracle, plain, this::prepared, 1, run.log()),
            problem.functions.isEmpty() ? null : plain,
            priorities);
    Run restated = run.with(run.observer().after(plain::restore));
    // The added rows and columns follow the bounds, so no basis carries over between two solves.
    Outcome outcome = plain.restore(solvePlain(mip, plain.extend(start), restated, null));
    if (outcome.termination == Termination.UNBOUNDED
        && conditions.isEmpty()
        && deniesRay(problem)) {
      return Outcome.without(Termination.NUMERICAL_FAILURE);
    }
    return problem.isLinear() ? outcome : confirmed(outcome, current(problem));
  }

  /**
   * Bounds that rows imply would take those rows' duals, so they serve an NLP only if they must.
   */
  private Reformulation restate(Problem problem, Conditions conditions, boolean forTree) {
    boolean prices = oracle != null && oracle.has(Oracle.Kind.PRICER);
    boolean imposes = problem.integerCount() > 0;
    try {
      return new Reformulation(problem, conditions, prices, forTree, imposes, run);
    } catch (NotConvexException unproved) {
      if (imposes || problem.functions.isEmpty()) {
        throw unproved;
      }
      return new Reformulation(problem, conditions, prices, forTree, true, run);
    }
  }

  /** Rounding Q's factors can tilt a level ray, so a convex QP must have one as it was given. */
  private boolean deniesRay(Problem given) {
    if (oracle != null || !given.functions.isEmpty() || !Convexity.of(given, run).holds()) {
      return false;
    }
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    return given.isQuadratic() && !LpSolver.hasDescentRay(given.relaxed(), tolerance, run.silent());
  }

  /** The search has seen the objective only in parts, so its gap is measured again on the whole. */
  private Outcome confirmed(Outcome outcome, Problem given) {
    double objective = outcome.objective(given);
    double allowed =
        (run.settings().get(OptionTable.GAP) + run.settings().get(OptionTable.MIP_FEASIBILITY))
            * Math.max(1, Math.abs(objective));
    double widest = allowed + run.settings().get(OptionTable.ABSOLUTE_GAP);
    if (outcome.bound > objective + allowed) {
      Termination ending = outcome.termination;
      return new Outcome(
          ending == Termination.OPTIMAL ? Termination.NUMERICAL_FAILURE : ending, outcome.x, -INF);
    }
    if (outcome.termination == Termination.OPTIMAL && !(objective - outcome.bound <= widest)) {
      return new Outcome(Termination.NUMERICAL_FAILURE, outcome.x, outcome.bound);
    }
    return outcome.lp != null || outcome.bound <= objective
        ? outcome
        : new Outcome(outcome.termination, outcome.x, objective);
  }

  /** Relaxes the integer columns, or else rounds their bounds inward, within the tolerance. */
  private Problem prepared(Problem problem) {
    if (problem.integerCount() == 0) {
      return problem;
    }
    if (run.settings().get(OptionTable.RELAX)) {
      return problem.relaxed();
    }
    double tolerance = run.settings().get(OptionTable.INTEGRALITY);
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    for (int j : problem.integerColumns()) {
      lower[j] = Math.ceil(lower[j] - tolerance) + 0.0;
      upper[j] = Math.floor(upper[j] + tolerance);
    }
    return problem.withBounds(lower, upper);
  }

  private Outcome solvePlain(
      Mip mip, double @Nullable [] start, Run run, @Nullable Workspace kept) {
    Problem problem = mip.problem();
    if (crosses(problem.lower, problem.upper) || crosses(problem.rowLower, problem.rowUpper)) {
      run.log().line("A row or column has no value between its limits.");
      return Outcome.without(Termination.INFEASIBLE);
    }
    if (problem.integerCount() > 0) {
      return new MixedInteger(mip, run, workspace).solve(start);
    }
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    run.log().enter(Phase.ITERATIONS);
    if (mip.oracle() == null && problem.hasEpigraphs()) {
      return solveCurved(mip, tolerance, run);
    }
    if (mip.oracle() != null) {
      // The tree serves an LP's callbacks too, and holds their rows to an LP's tolerance.
      return new MixedInteger(mip, run.with(OptionTable.MIP_FEASIBILITY, tolerance)).solve(null);
    }
    Outcome outcome =
        kept == null
            ? solveCold(problem, run)
            : kept.solveLp(problem, run, own -> solveCold(problem, own));
    run.log().enter(Phase.OTHER);
    outcome = new Review(problem, tolerance, run).ofModel(outcome);
    return outcome.iterate == null
        ? outcome
        : bestSoFar(problem, outcome.iterate, outcome.termination);
  }

  /** Where the interior point fails or finds a ray, outer approximation has the last word. */
  private static Outcome solveCurved(Mip mip, double tolerance, Run run) {
    Outcome outcome =
        new NlpSolver(mip.problem(), tolerance, run).solve(x -> mip.meetsFunctions(x, tolerance));
    if (!outcome.failed() && outcome.termination != Termination.UNBOUNDED) {
      return outcome;
    }
    run.log()
        .line("The interior point found no optimum; the simplex method takes over, with tangents.");
    run.effort().overruled++;
    Run strict =
        run.with(OptionTable.MIP_FEASIBILITY, tolerance)
            .with(OptionTable.GAP, tolerance)
            .with(OptionTable.ABSOLUTE_GAP, 0.0);
    return new MixedInteger(mip, strict).solve(null);
  }

  /**
   * Keeps a stopped LP's values if they are feasible, and the bound that its duals prove. Duals
   * that are feasible only within the tolerance give the bound that they would give at an optimum.
   */
  private Outcome bestSoFar(Problem lp, LpSolution iterate, Termination cause) {
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    double bound = ImpliedBounds.provenBound(lp.tangentAt(iterate.x), iterate.y);
    Outcome converged =
        new OptimalityCheck(lp, tolerance).certify(iterate, InteriorClaims.NEARLY_OPTIMAL);
    bound = converged == null ? bound : Math.max(bound, converged.bound);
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
    return !lp.isQuadratic()
        && settings.get(OptionTable.LP) == LpMethod.AUTO
        && lp.rows() < TINY_ROWS
        && lp.matrix.nonzeros() < TINY_NONZEROS;
  }

  private static boolean crosses(double[] lower, double[] upper) {
    return IntStream.range(0, lower.length)
        .anyMatch(k -> lower[k] > upper[k] || lower[k] == INF || upper[k] == -INF);
  }
}
