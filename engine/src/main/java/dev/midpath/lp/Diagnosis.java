package dev.midpath.lp;

import dev.midpath.check.DescentRayCheck;
import dev.midpath.check.FarkasCheck;
import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an LP is infeasible or unbounded, once its own iterates have failed to tell.
 *
 * <p>It solves {@link AuxiliaryProblems} that always have an optimum, and stops as soon as an
 * iterate passes a check on the problem itself.
 */
final class Diagnosis {
  private enum Feasibility {
    FEASIBLE,
    INFEASIBLE,
    UNKNOWN
  }

  private final Problem problem;
  private final double tolerance;
  private final Run run;
  private final FarkasCheck farkas;
  private Feasibility feasibility = Feasibility.UNKNOWN;

  Diagnosis(Problem problem, double tolerance, Run run) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    farkas = new FarkasCheck(problem, tolerance);
  }

  /** A descent ray means unbounded only if some point is feasible. */
  Outcome afterDescentRay(double[] ray) {
    run.log().line("Found a descent ray; looking for a feasible point.");
    settleFeasibility();
    return conclude(ray);
  }

  Outcome afterStall() {
    run.log().line("The iterates stalled; looking for a proof of infeasibility or unboundedness.");
    settleFeasibility();
    return conclude(feasibility == Feasibility.FEASIBLE ? findDescentRay() : null);
  }

  private Outcome conclude(double @Nullable [] descentRay) {
    if (feasibility == Feasibility.INFEASIBLE) {
      return Outcome.infeasible(farkas.ray());
    }
    if (feasibility == Feasibility.FEASIBLE && descentRay != null) {
      return Outcome.unbounded(descentRay);
    }
    return Outcome.without(
        run.deadline().reached() ? run.deadline().cause() : Termination.NUMERICAL_FAILURE);
  }

  private void settleFeasibility() {
    Problem elastic = AuxiliaryProblems.leastViolation(problem);
    FeasibilityCheck check = new FeasibilityCheck(problem, tolerance);

    double[] x = new double[elastic.columns()];
    double[] y = new double[elastic.rows()];
    iterateUntil(
        elastic,
        ipm -> {
          ipm.copyValues(x);
          ipm.copyDuals(y);
          if (check.holds(x)) {
            feasibility = Feasibility.FEASIBLE;
          } else if (farkas.proves(y, problem.lower, problem.upper)) {
            feasibility = Feasibility.INFEASIBLE;
          }
          return feasibility != Feasibility.UNKNOWN;
        });
  }

  private double @Nullable [] findDescentRay() {
    DescentRayCheck check = new DescentRayCheck(problem);
    double[] direction = new double[problem.columns()];
    boolean found =
        iterateUntil(
            AuxiliaryProblems.steepestRay(problem),
            ipm -> {
              ipm.copyValues(direction);
              return check.proves(direction);
            });
    return found ? check.ray() : null;
  }

  private boolean iterateUntil(Problem auxiliary, Predicate<InteriorPoint> goal) {
    InteriorPoint ipm = new InteriorPoint(new InteriorPlan(auxiliary, run), run.silent());
    for (boolean inTime = ipm.startCold(); inTime && !ipm.stalled(); inTime = ipm.iterate()) {
      if (goal.test(ipm)) {
        return true;
      }
    }
    return false;
  }
}
