package dev.midpath.lp;

import dev.midpath.check.FarkasCheck;
import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Epigraph;
import dev.midpath.core.Epigraphs;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.ipm.Linearisation;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Solves a continuous problem with {@link Epigraphs} by the interior point. Its claims are those of
 * the LP of the tangents at the last iterate, and an optimum also meets the functions themselves.
 *
 * <p>"Unbounded" says only that some ray moves no argument: the problem is unbounded if it is
 * feasible.
 */
public record NlpSolver(Problem problem, double tolerance, Run run) {
  private static final int MOST_ELASTIC_ITERATIONS = 100;

  /**
   * Solves to a claim, if it can.
   *
   * @param accepted what the caller asks of an optimum's values besides
   */
  public Outcome solve(Predicate<double[]> accepted) {
    Outcome outcome = find(accepted);
    return outcome.failed() ? diagnose() : outcome;
  }

  /**
   * The same for a caller that has no use for the reason why there is no optimum. A failure comes
   * with the best iterate, unchecked.
   */
  public Outcome find(Predicate<double[]> accepted) {
    Linearisation curves = new Linearisation(problem);
    InteriorLp interior = new InteriorLp(new InteriorPlan(curves, run), tolerance, run);
    FeasibilityCheck check = new FeasibilityCheck(problem, tolerance);
    Predicate<LpSolution> holds =
        solution -> {
          problem.complete(solution.x);
          return check.holds(solution.x) && accepted.test(solution.x);
        };
    Outcome outcome = interior.solve(holds);
    if (outcome.lp != null) {
      double[] y = Arrays.copyOf(outcome.lp.y, problem.rows());
      return Outcome.optimal(new LpSolution(outcome.lp.x, y, null), outcome.bound);
    }
    double[] near = outcome.failed() ? interior.bestIterate().x : null;
    return new Outcome(outcome.termination, near, outcome.bound);
  }

  private Outcome diagnose() {
    Diagnosis diagnosis = new Diagnosis(problem, tolerance, run);
    if (isInfeasible(diagnosis.leastViolation())) {
      return Outcome.without(Termination.INFEASIBLE);
    }
    Diagnosis held = new Diagnosis(withArgumentsHeld(), tolerance, run);
    return held.unboundedAlong(new LpSolver(held.steepestRay(), tolerance, run.silent()).solve().x);
  }

  /** The tangents at the least violation, without the elastic columns, have a Farkas ray. */
  private boolean isInfeasible(Problem elastic) {
    Linearisation curves = new Linearisation(elastic);
    InteriorPlan plan = new InteriorPlan(curves, run.silent());
    InteriorPoint ipm = new InteriorPoint(plan, run.silent());
    FarkasCheck farkas = new FarkasCheck(curves.problem, tolerance);
    ImpliedBounds implied = new ImpliedBounds(problem, new int[0]);
    double[] lower = Arrays.copyOf(implied.nodeLower, elastic.columns());
    double[] upper = Arrays.copyOf(implied.nodeUpper, elastic.columns());
    double[] y = new double[curves.problem.rows()];
    for (boolean inTime = ipm.startCold();
        inTime
            && !ipm.stalled()
            && ipm.iterations() < MOST_ELASTIC_ITERATIONS
            && ipm.error() > 1e-12;
        inTime = ipm.iterate()) {
      run.meter().add(plan.iterationWork());
      ipm.copyDuals(y);
      curves.balance(y, 0);
      if (farkas.proves(y, lower, upper)) {
        return true;
      }
    }
    return false;
  }

  /** The LP whose rays move no argument and lower no result. Only its rays mean anything. */
  private Problem withArgumentsHeld() {
    Problem held =
        problem
            .withEpigraphs(Epigraphs.NONE)
            .withBounds(problem.lower.clone(), problem.upper.clone());
    for (Epigraph epigraph : problem.epigraphs.all()) {
      held.lower[epigraph.result()] = Math.min(0, held.upper[epigraph.result()]);
      for (int j : epigraph.arguments()) {
        held.lower[j] = 0;
        held.upper[j] = 0;
      }
    }
    return held;
  }
}
