package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import org.jspecify.annotations.Nullable;

/**
 * The side, primal or dual, on which the interior point solves an LP more cheaply.
 *
 * @param dual null if the plan is for the LP itself
 */
record InteriorRoute(InteriorPlan plan, @Nullable DualProblem dual) {
  /** The dual is analysed only for an LP with this many rows to a column. */
  private static final double TALL = 1.5;

  /** The primal takes its claims and rays directly, so the dual must be this much cheaper. */
  private static final double DUAL_MUST_GAIN = 3;

  /** Below this, a factorisation costs less than the second analysis would. */
  private static final double WORTH_DUALISING = 1e6;

  static InteriorRoute primal(Problem problem, Run run) {
    return new InteriorRoute(new InteriorPlan(problem, run), null);
  }

  static InteriorRoute cheapest(Problem problem, Run run) {
    return cheapest(problem, false, run);
  }

  /** The route for a changed LP. It keeps to the last one's side while that analysis serves. */
  static InteriorRoute after(@Nullable InteriorRoute last, Problem changed, Run run) {
    if (last != null) {
      DualProblem dual = last.isDual() ? new DualProblem(changed) : null;
      InteriorPlan plan =
          last.plan.adaptedTo(dual == null ? changed : dual.problem, run.deadline());
      if (plan != null) {
        return new InteriorRoute(plan, dual);
      }
    }
    return cheapest(changed, true, run);
  }

  private static InteriorRoute cheapest(Problem problem, boolean lasting, Run run) {
    InteriorRoute primal = new InteriorRoute(new InteriorPlan(problem, lasting, run), null);
    double cost = primal.plan.factorCost();
    if (problem.rows() < TALL * problem.columns()
        || cost < WORTH_DUALISING
        || run.deadline().reached()) {
      return primal;
    }
    DualProblem dual = new DualProblem(problem);
    InteriorPlan plan = new InteriorPlan(dual.problem, lasting, run);
    return DUAL_MUST_GAIN * plan.factorCost() < cost ? new InteriorRoute(plan, dual) : primal;
  }

  boolean isDual() {
    return dual != null;
  }

  void renumber(Renumbering rows, Renumbering columns) {
    plan.renumber(isDual() ? columns : rows);
  }

  /** Takes a point of the LP to the terms of the plan's problem. */
  LpSolution project(LpSolution solution) {
    return dual == null ? solution : dual.project(solution);
  }

  /** Takes a point of the plan's problem to the LP's own terms. */
  LpSolution restore(LpSolution solution) {
    return dual == null ? solution : dual.restore(solution);
  }
}
