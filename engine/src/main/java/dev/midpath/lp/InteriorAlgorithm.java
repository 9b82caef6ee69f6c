package dev.midpath.lp;

import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.OptionTable;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method on an LP or on its dual, with results in the LP's own terms.
 *
 * @param warmStart a solution of an earlier form of the LP, or null to start cold
 * @param reached is given the last iterate if that is optimal, for the next warm start
 */
record InteriorAlgorithm(
    Problem problem,
    double tolerance,
    Predicate<LpSolution> accepted,
    InteriorRoute route,
    @Nullable LpSolution warmStart,
    Consumer<LpSolution> reached)
    implements LpAlgorithm {
  @Override
  public Result solve(Run run) {
    if (run.deadline().reached()) {
      return new Ended(Outcome.without(run.deadline().cause()));
    }
    if (!route.isDual()) {
      return iterate(run);
    }
    run.log().line("Solving the dual, whose factor is smaller.");
    Result result = iterate(run.with(run.log().mirrored()));
    // A ray of the dual does not tell whether the LP is infeasible or unbounded.
    if (result instanceof Ended ended && ended.outcome().deniesOptimum()) {
      InteriorRoute primal = InteriorRoute.primal(problem, run);
      return new InteriorAlgorithm(problem, tolerance, accepted, primal, null, x -> {}).solve(run);
    }
    return result;
  }

  private Result iterate(Run run) {
    InteriorLp interior = new InteriorLp(route.plan(), tolerance, run);
    if (warmStart != null) {
      interior.startNear(route.project(warmStart));
    }
    Predicate<LpSolution> passes =
        point ->
            (!route.isDual() || certified(point, run) != null)
                && accepted.test(route.restore(point));
    Result result =
        run.settings().get(OptionTable.CROSSOVER)
            ? interior.approach()
            : new Ended(interior.solve(passes));
    LpSolution best = route.restore(interior.bestIterate());
    if (!(result instanceof Ended ended)) {
      reached.accept(best);
      return handOver(best, ((Approached) result).repeatWork(), run);
    }
    Outcome outcome = ended.outcome();
    if (outcome.lp != null) {
      reached.accept(best);
      return route.isDual() ? new Ended(Objects.requireNonNull(certified(outcome.lp, run))) : ended;
    }
    boolean unfinished = outcome.failed() || outcome.iterate != null;
    return unfinished ? handOver(best, Double.POSITIVE_INFINITY, run) : ended;
  }

  private static Result handOver(LpSolution best, double repeatWork, Run run) {
    if (run.deadline().reached()) {
      return new Ended(Outcome.stoppedAt(best, run.deadline().cause()));
    }
    if (repeatWork == Double.POSITIVE_INFINITY) {
      run.log().line("The interior point stalled; the simplex method takes over.");
    }
    return new Approached(best, repeatWork);
  }

  /** The LP's optimum that a point of the route stands for, or null if that fails the check. */
  private @Nullable Outcome certified(LpSolution point, Run run) {
    double relativeGap = run.settings().get(OptionTable.IPM_GAP);
    return new OptimalityCheck(problem, tolerance).certify(route.restore(point), relativeGap);
  }
}
