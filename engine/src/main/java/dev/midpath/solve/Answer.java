package dev.midpath.solve;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An outcome with the values that follow from it, in minimising form. It keeps no hold on the
 * problem. An array is null when the outcome gives no such values.
 */
public final class Answer {
  public final Outcome outcome;

  public final double @Nullable [] values;
  public final double @Nullable [] activities;
  public final double @Nullable [] duals;
  public final double @Nullable [] reducedCosts;
  public final @Nullable Basis basis;

  /** The solutions, best first. The first has {@link #values}. */
  public final List<Pool.Member> pool;

  /**
   * @param found the solutions that were recorded, if any were, with the outcome's own first
   */
  public Answer(Problem problem, Outcome outcome, List<Pool.Member> found) {
    this.outcome = outcome;
    // Any point of an unbounded model is as far from the best as any other.
    double[] own = outcome.termination == Termination.UNBOUNDED ? null : outcome.x;
    pool =
        found.isEmpty() && own != null
            ? List.of(new Pool.Member(own, outcome.objective(problem)))
            : found;
    values = pool.isEmpty() ? null : pool.get(0).x;
    activities = values == null ? null : activities(problem, values);
    duals = outcome.lp == null ? null : outcome.lp.y;
    basis = outcome.lp == null ? null : outcome.lp.basis;
    reducedCosts = outcome.lp == null ? null : reducedCosts(problem, outcome.lp);
  }

  /** For an outcome whose own solution is the only one. */
  public Answer(Problem problem, Outcome outcome) {
    this(problem, outcome, List.of());
  }

  /** For a model that could not even be copied. */
  public Answer(Outcome outcome) {
    this.outcome = outcome;
    pool = List.of();
    values = null;
    activities = null;
    duals = null;
    reducedCosts = null;
    basis = null;
  }

  private static double[] activities(Problem problem, double[] x) {
    double[] activities = new double[problem.rows()];
    problem.matrix.multiply(x, activities);
    problem.functions.addValues(x, activities);
    return activities;
  }

  /** A basic column's is zero by definition, and is given so in place of the rounding error. */
  private static double[] reducedCosts(Problem given, LpSolution solution) {
    Problem problem = given.tangentAt(solution.x);
    double[] y = solution.y;
    Basis basis = solution.basis;
    double[] reduced = new double[problem.columns()];
    for (int j = 0; j < reduced.length; j++) {
      boolean basic = basis != null && basis.column[j] == Basis.BASIC;
      reduced[j] = basic ? 0 : problem.cost[j] - problem.matrix.columnDot(j, y);
    }
    given.functions.addReducedCosts(solution.x, y, reduced);
    return reduced;
  }
}
