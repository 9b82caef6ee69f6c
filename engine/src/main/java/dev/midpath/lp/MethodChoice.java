package dev.midpath.lp;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * The choice of {@code --lp auto}, from counted work alone.
 *
 * <p>The interior point's cost can be foreseen from the symbolic analysis, but the simplex method's
 * cannot: it may be a hundredth or a hundred times as much. So the simplex method goes first, and
 * is called off once it is forecast to need more than a share of the interior point's work. An LP
 * that it solves quickly is never analysed.
 */
final class MethodChoice {
  static final double TYPICAL_ITERATIONS = 30;

  /** This share is lost when the interior point wins, which also has more threads to work with. */
  private static final double SHARE = 0.25;

  /** Below this much work, setting up a second method costs more than finishing with the first. */
  static final double LEAST_BUDGET = 5e6;

  /** A forecast takes a pass over the basis, so it waits for the work to grow this much. */
  private static final double GROWTH_BETWEEN_LOOKS = 1.1;

  /** Once the violated rows fall below this share of their peak, the budget grows in proportion. */
  private static final double CLOSING_IN = 0.8;

  private static final double MOST_EXTENSION = 6;

  private final Problem problem;
  private final Run run;
  private final double leastBudget;
  private final long iterationsBefore;
  private @Nullable InteriorRoute route;
  private double nextLookAt;
  private int mostViolations;
  private boolean calledOff;

  MethodChoice(Problem problem, double leastBudget, Run run) {
    this.leastBudget = leastBudget;
    this.problem = problem;
    this.run = run;
    iterationsBefore = run.effort().simplexIterations;
    nextLookAt = budget(InteriorPlan.leastIterationWork(problem)) / 2;
  }

  /** Whether the simplex method should stop. */
  boolean callsOff(Simplex simplex) {
    double work = simplex.work();
    if (work >= nextLookAt && !calledOff) {
      nextLookAt = GROWTH_BETWEEN_LOOKS * work;
      // Each violated row takes at least about one more iteration.
      double iterations = 1.0 + run.effort().simplexIterations - iterationsBefore;
      int violations = simplex.violations();
      mostViolations = Math.max(mostViolations, violations);
      double extension = Math.min(MOST_EXTENSION, CLOSING_IN * mostViolations / (violations + 1));
      double forecast = work * (1 + violations / iterations) / Math.max(1, extension);
      calledOff =
          forecast > budget(InteriorPlan.leastIterationWork(problem))
              && forecast > budget(route().plan().iterationWork());
    }
    return calledOff;
  }

  boolean calledOff() {
    return calledOff;
  }

  InteriorRoute route() {
    if (route == null) {
      route = InteriorRoute.cheapest(problem, run);
    }
    return route;
  }

  private double budget(double iterationWork) {
    return Math.max(leastBudget, SHARE * TYPICAL_ITERATIONS * iterationWork);
  }
}
