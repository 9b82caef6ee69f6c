package dev.midpath.solve;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Digits;
import dev.midpath.core.Gates;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.Review;
import dev.midpath.mip.Legacy;
import dev.midpath.mip.MipSolver;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Search;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a mixed-integer problem to an outcome: its start, its search, and the case of no bound. */
final class MixedInteger {
  /** Completing a partial start may take this much work for each entry, beyond a base. */
  private static final double COMPLETION_WORK_PER_ENTRY = 5000;

  private static final double LEAST_COMPLETION_WORK = 5e8;

  private static final List<Option<?>> PAPERS_ONLY =
      List.of(
          OptionTable.BRANCHING,
          OptionTable.CHILD_ORDER,
          OptionTable.NODE_ORDER,
          OptionTable.NODE_SIMPLEX);

  private final Problem problem;
  private final Gates gates;
  private final Run run;

  MixedInteger(Problem problem, Gates gates, Run run) {
    this.problem = problem;
    this.gates = gates;
    this.run = run;
  }

  /**
   * @param start values to begin from, NaN where none was given; or null
   */
  Outcome solve(double @Nullable [] start) {
    Outcome outcome = search(start);
    if (outcome.termination != Termination.UNBOUNDED) {
      return outcome;
    }
    // With rational data, an unbounded relaxation leaves two cases: unbounded, or no solution.
    run.log().line("The relaxation is unbounded; looking for any integer solution.");
    Run anySolution = run.silent().with(OptionTable.CUTOFF, Double.NaN);
    Outcome found = new MixedInteger(problem.withoutObjective(), gates, anySolution).search(null);
    if (found.x != null && isFalseWitness(found.x)) {
      Run strict = anySolution.with(OptionTable.MIP_FEASIBILITY, OptionTable.LEAST_TOLERANCE);
      found =
          new MipReview(problem.withoutObjective(), gates, strict)
              .of(Outcome.without(Termination.NUMERICAL_FAILURE));
    }
    if (found.x == null) {
      return Outcome.without(found.termination);
    }
    return Outcome.without(
        isFalseWitness(found.x) ? Termination.NUMERICAL_FAILURE : Termination.UNBOUNDED);
  }

  /**
   * Whether exact arithmetic shows that no solution has these integer values. Nobody gets to see
   * the point behind "unbounded", so on wide numbers it must not owe its feasibility to the
   * tolerance.
   */
  private boolean isFalseWitness(double[] x) {
    if (!Review.confirms(problem) || Digits.areRounded(problem)) {
      return false;
    }
    Problem rest = problem.withoutObjective().withIntegersAt(x);
    Outcome exact = new Review(rest, 0, run.apart()).ofNode();
    return exact.termination == Termination.INFEASIBLE;
  }

  private Outcome search(double @Nullable [] start) {
    return new MipReview(problem, gates, run).of(firstSearch(start));
  }

  private Outcome firstSearch(double @Nullable [] start) {
    double[] completed = start == null ? null : complete(start);
    boolean debugs = run.settings().get(OptionTable.DEBUG_START);
    if (completed != null && !debugs) {
      run.observer().found(completed);
    }
    if (run.settings().get(OptionTable.SEARCH) != Search.AUTO) {
      if (gates.count() == 0) {
        SubSolver cubes =
            (cube, cutoff, workLimit, parent) ->
                StagedMip.solveSubproblem(cube, new Legacy(), cutoff, workLimit, parent);
        return MipSolver.solve(problem, debugs ? null : completed, cubes, run);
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
    DebugSolution debug = debugs && completed != null ? new DebugSolution(completed) : null;
    StagedMip mip =
        new StagedMip(problem, gates, new Legacy(), debug, Double.POSITIVE_INFINITY, run);
    if (completed != null && !debugs) {
      mip.startFrom(completed);
    }
    Outcome outcome = mip.solve();
    if (debug != null) {
      String culprit = debug.culprit();
      run.log()
          .line(
              culprit == null
                  ? "No step excluded the known solution."
                  : "The known solution was excluded by %s.",
              String.valueOf(culprit));
    }
    return outcome;
  }

  /** Fixes the integer columns that have a value, and solves for the rest. */
  private double @Nullable [] complete(double[] start) {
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
    Run own =
        run.apart()
            .with(OptionTable.CUTOFF, Double.NaN)
            .with(OptionTable.NODE_LIMIT, Long.MAX_VALUE);
    double[] x =
        StagedMip.solveApart(problem.withBounds(lower, upper), gates, workLimit, run, own).x;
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
