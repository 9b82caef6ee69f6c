package dev.midpath.lp;

import dev.midpath.Result;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.option.OptionTable;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method on an LP or on its dual, with results in the LP's own terms. Its first
 * step is the symbolic analysis, its second the starting point, and each later one an iteration.
 */
final class InteriorAlgorithm implements LpAlgorithm {
  /** Laying out the factor and finding the starting point take about as long as this many. */
  private static final double ITERATIONS_TO_START = 2.5;

  private final Problem problem;
  private final double tolerance;
  private final Run run;
  private final Acceptance accepted;
  private final Supplier<InteriorRoute> analysis;
  private @Nullable InteriorRoute route;
  private @Nullable InteriorLp interior;
  private @Nullable LpSolution warmStart;
  private @Nullable LpSolution reached;
  private @Nullable Result result;
  private double work;

  InteriorAlgorithm(
      Problem problem,
      double tolerance,
      Run run,
      Acceptance accepted,
      Supplier<InteriorRoute> analysis) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    this.accepted = accepted;
    this.analysis = analysis;
  }

  /** Makes the solve start near a solution of an earlier form of the LP. */
  void startNear(LpSolution solution) {
    warmStart = solution;
  }

  /** The last iterate if that was optimal, for the next warm start. */
  @Nullable LpSolution reached() {
    return reached;
  }

  boolean isAnalysed() {
    return route != null;
  }

  /** The work of the next step. The analysis announces the rest of its own to its observer. */
  double stepWork() {
    return (route != null && interior == null ? ITERATIONS_TO_START : 1) * iterationWork();
  }

  private double iterationWork() {
    return route == null ? InteriorPlan.leastIterationWork(problem) : route.plan().iterationWork();
  }

  @Override
  public boolean advance(double allowed) {
    // A step is taken if most of it fits. What follows the analysis is not known until then.
    double until = work + allowed;
    boolean halts = route == null && allowed < Double.POSITIVE_INFINITY;
    for (boolean first = true;
        result == null && (first || (!halts && work + stepWork() / 2 < until));
        first = false) {
      work += stepWork();
      result = step();
    }
    return result != null;
  }

  @Override
  public double work() {
    return work;
  }

  @Override
  public double forecast() {
    double iterations =
        interior == null ? InteriorLp.TYPICAL_ITERATIONS : interior.iterationsLeft();
    return iterations * iterationWork();
  }

  @Override
  public Result conclude() {
    return Objects.requireNonNull(result);
  }

  private @Nullable Result step() {
    if (interior == null && run.deadline().reached()) {
      return new Ended(Outcome.without(run.deadline().cause()));
    }
    if (route == null) {
      route = analysis.get();
      return null;
    }
    InteriorRoute side = route;
    InteriorLp own = interior != null ? interior : setUp(side);
    interior = own;
    Result ending =
        run.settings().get(OptionTable.CROSSOVER)
            ? own.stepTowardCrossover()
            : own.stepTowardOptimum(point -> passes(side, point));
    if (ending == null) {
      return null;
    }
    // The factor is freed before anything else is built.
    interior = null;
    // A ray of the dual does not tell whether the LP is infeasible or unbounded.
    if (side.isDual() && ending instanceof Ended ended && ended.outcome().deniesOptimum()) {
      route = InteriorRoute.primal(problem, run);
      warmStart = null;
      return null;
    }
    return restored(side, ending, side.restore(own.bestIterate()));
  }

  private InteriorLp setUp(InteriorRoute side) {
    if (side.isDual()) {
      run.log().line("Solving the dual, whose factor is smaller.");
    }
    Run shown = side.isDual() ? run.with(run.log().mirrored()) : run;
    InteriorLp own = new InteriorLp(side.plan(), tolerance, shown);
    if (warmStart != null) {
      own.startNear(side.project(warmStart));
    }
    return own;
  }

  private boolean passes(InteriorRoute side, LpSolution point) {
    return (!side.isDual() || certified(side, point) != null)
        && accepted.admits(side.restore(point));
  }

  private Result restored(InteriorRoute side, Result ending, LpSolution best) {
    if (!(ending instanceof Ended ended)) {
      reached = best;
      return handOver(best, ((Approached) ending).repeatWork());
    }
    Outcome outcome = ended.outcome();
    if (outcome.lp != null) {
      reached = best;
      return side.isDual() ? new Ended(Objects.requireNonNull(certified(side, outcome.lp))) : ended;
    }
    boolean unfinished = outcome.failed() || outcome.iterate != null;
    return unfinished ? handOver(best, Double.POSITIVE_INFINITY) : ended;
  }

  private Result handOver(LpSolution best, double repeatWork) {
    if (run.deadline().reached()) {
      return new Ended(Outcome.stoppedAt(best, run.deadline().cause()));
    }
    if (LpSolver.isUnaided(problem, run)) {
      return new Ended(Outcome.without(Termination.NUMERICAL_FAILURE));
    }
    if (repeatWork == Double.POSITIVE_INFINITY) {
      run.log().line("The interior point stalled; the simplex method takes over.");
    }
    return new Approached(best, repeatWork);
  }

  /** The LP's optimum that a point of the route stands for, or null if that fails the check. */
  private @Nullable Outcome certified(InteriorRoute side, LpSolution point) {
    double relativeGap = run.settings().get(OptionTable.IPM_GAP);
    return new OptimalityCheck(problem, tolerance).certify(side.restore(point), relativeGap);
  }
}
