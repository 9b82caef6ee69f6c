package dev.midpath.solve;

import dev.midpath.core.Convergence;
import dev.midpath.core.Digits;
import dev.midpath.core.Effort;
import dev.midpath.core.Observer;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The best solution and the best bound that a solve has reported, on their way to another observer.
 *
 * <p>It is kept apart from the search, so it outlives a tree that is started again, and one that
 * runs out of memory in mid-step. A search need only report what it finds when it finds it.
 */
final class BestKnown implements Observer {
  private final Supplier<Problem> problem;
  private final double cutoff;
  private final double tolerance;
  private final Observer next;

  private double @Nullable [] solution;
  private double objective = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  /**
   * @param problem the one as given, which may gain columns
   */
  BestKnown(Supplier<Problem> problem, Settings settings, Observer next) {
    this.problem = problem;
    this.next = next;
    cutoff = cutoff(settings);
    tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
  }

  /** A solution whose objective is above this is not wanted. */
  static double cutoff(Settings settings) {
    double limit = settings.get(OptionTable.CUTOFF);
    return Double.isNaN(limit)
        ? Double.POSITIVE_INFINITY
        : limit + settings.get(OptionTable.MIP_FEASIBILITY) * Math.max(1, Math.abs(limit));
  }

  /** Zero in the columns that came after it. */
  synchronized double @Nullable [] solution() {
    return solution == null ? null : Arrays.copyOf(solution, problem.get().columns());
  }

  /** The outcome with the best solution and bound, if it stopped short of them. */
  synchronized Outcome improve(Outcome outcome) {
    if (outcome.deniesOptimum() || outcome.failed() || outcome.termination == Termination.OPTIMAL) {
      return outcome;
    }
    double own = outcome.x == null ? Double.POSITIVE_INFINITY : problem.get().objective(outcome.x);
    double best = Math.min(own, objective);
    // A review's solution may have refuted what the first search reported.
    boolean refuted = bound > best + tolerance * Math.max(1, Math.abs(best));
    // No solution confirms a stopped search's bound, which rests on the rounded factors of Q.
    double doubt = problem.get().isLinear() ? 0 : Digits.leastBlur(problem.get());
    double proved = refuted ? outcome.bound : Math.max(outcome.bound, bound);
    return new Outcome(
        outcome.termination,
        objective < own ? solution() : outcome.x,
        Math.min(proved - doubt, best));
  }

  @Override
  public boolean wantsRunnerUp(double value) {
    return next.wantsRunnerUp(value);
  }

  @Override
  public void found(double[] x) {
    keep(x);
    next.found(x);
  }

  @Override
  public void searched(Effort effort, double proven) {
    // An infinite bound says only that nothing is left under the cutoff.
    if (Double.isFinite(proven)) {
      bound = Math.max(bound, proven);
    }
    next.searched(effort, proven);
  }

  @Override
  public void iterated(Effort effort, Convergence iterate) {
    next.iterated(effort, iterate);
  }

  private synchronized void keep(double[] x) {
    double[] all = Arrays.copyOf(x, problem.get().columns());
    double value = problem.get().objective(all);
    if (value < objective && value <= cutoff) {
      solution = all;
      objective = value;
    }
  }
}
