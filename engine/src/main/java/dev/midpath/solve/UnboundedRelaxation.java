package dev.midpath.solve;

import dev.midpath.core.Digits;
import dev.midpath.core.GeneratedRow;
import dev.midpath.core.Oracle;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.Review;
import dev.midpath.mip.search.RestartState;
import dev.midpath.mip.search.Scope;
import dev.midpath.option.OptionTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what an unbounded relaxation means. With rational data the problem is unbounded too, if
 * it has any solution.
 *
 * <p>That fails while lazy rows are missing, and callbacks take points, not rays. So they are shown
 * ever farther points along the ray from a solution. Their rows join the LP, and the search begins
 * again. The problem is unbounded if they accept the farthest.
 */
record UnboundedRelaxation(Mip mip, Run run) {
  /** Whole multiples of this make whole numbers of fractions with denominators up to 16. */
  private static final double COMMON_DENOMINATOR = 720_720;

  private static final double[] LENGTHS = {1, 1e3, COMMON_DENOMINATOR, 1e4 * COMMON_DENOMINATOR};

  /** Rows that bound the relaxation can be dropped again, so this many rays may be a cycle. */
  private static final int MOST_RAYS = 10_000;

  Outcome decide() {
    run.log().line("The relaxation is unbounded; looking for any integer solution.");
    Run quiet =
        run.silent().with(run.settings().withoutGoal()).with(OptionTable.CUTOFF, Double.NaN);
    Outcome found = new MixedInteger(mip.withoutObjective(), quiet).search(null);
    if (found.x != null && isFalseWitness(found.x)) {
      Run strict = quiet.with(OptionTable.MIP_FEASIBILITY, OptionTable.LEAST_TOLERANCE);
      Outcome failure = Outcome.without(Termination.NUMERICAL_FAILURE);
      found = new MipReview(mip.withoutObjective(), strict).of(failure);
    }
    if (found.x == null) {
      return Outcome.without(found.termination);
    }
    if (isFalseWitness(found.x)) {
      return Outcome.without(Termination.NUMERICAL_FAILURE);
    }
    return mip.has(Oracle.Kind.LAZY_ROWS)
        ? followRays(found.x)
        : Outcome.without(Termination.UNBOUNDED);
  }

  /**
   * Whether exact arithmetic shows that no solution has these integer values. Nobody gets to see
   * the point behind "unbounded", so on wide numbers it must not owe its feasibility to the
   * tolerance.
   */
  private boolean isFalseWitness(double[] x) {
    Problem problem = mip.current();
    if (!Review.confirms(problem) || Digits.areRounded(problem)) {
      return false;
    }
    Problem rest = problem.withoutObjective().withIntegersAt(x);
    return new Review(rest, 0, run.apart()).ofNode().termination == Termination.INFEASIBLE;
  }

  private Outcome followRays(double[] solution) {
    Run plain = run.with(OptionTable.PRESOLVE, false);
    List<GeneratedRow> rows = List.of();
    for (int rays = 0; rays < MOST_RAYS; rays++) {
      RestartState state = new RestartState();
      state.rows = rows;
      Outcome outcome = new StagedMip(mip, state, Scope.MAIN, plain).solve();
      double[] ray = outcome.ray;
      if (ray == null) {
        return outcome;
      }
      List<GeneratedRow> objections = objections(Arrays.copyOf(solution, ray.length), ray);
      if (objections == null) {
        break;
      }
      if (objections.isEmpty()) {
        return Outcome.without(Termination.UNBOUNDED);
      }
      rows = Stream.concat(state.rows.stream(), objections.stream()).toList();
    }
    return Outcome.without(Termination.NUMERICAL_FAILURE);
  }

  /** The first rows that a point on the ray violates; null if the farthest could not be shown. */
  private @Nullable List<GeneratedRow> objections(double[] from, double[] ray) {
    Problem problem = mip.current();
    double wholeUnit =
        IntStream.of(problem.integerColumns()).mapToDouble(j -> Math.abs(ray[j])).max().orElse(0);
    double unit = wholeUnit > 0 ? wholeUnit : Arrays.stream(ray).map(Math::abs).max().orElse(1);
    List<GeneratedRow> violated = null;
    for (int k = 0; k < LENGTHS.length && (violated == null || violated.isEmpty()); k++) {
      double[] x = new double[from.length];
      for (int j = 0; j < x.length; j++) {
        double value = from[j] + LENGTHS[k] * (ray[j] / unit);
        x[j] = problem.integer[j] ? Math.rint(value) + 0.0 : value;
      }
      violated = mip.holds(x, run) ? mip.objections(x, run) : null;
    }
    return violated;
  }
}
