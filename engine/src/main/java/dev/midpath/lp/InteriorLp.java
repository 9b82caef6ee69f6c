package dev.midpath.lp;

import dev.midpath.check.DescentRayCheck;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.option.OptionTable;

/** Solves an LP by the interior point, to a checked optimum or a checked ray. */
public final class InteriorLp {
  private InteriorLp() {}

  public static Outcome solve(Problem problem, double tolerance, Run run) {
    InteriorPoint ipm = new InteriorPoint(problem, run);
    InteriorClaims claims =
        new InteriorClaims(problem, ipm, tolerance, run.settings().get(OptionTable.IPM_GAP));
    DescentRayCheck descent = new DescentRayCheck(problem);
    Diagnosis diagnosis = new Diagnosis(problem, tolerance, run);
    double[] direction = new double[problem.columns()];
    for (boolean inTime = ipm.startCold(); inTime; inTime = ipm.iterate()) {
      IterationLog.print(ipm, run);
      if (claims.optimal(problem.lower, problem.upper)) {
        return new Outcome(Termination.OPTIMAL, claims.x, claims.bound());
      }
      if (claims.infeasible(problem.lower, problem.upper)) {
        return Outcome.without(Termination.INFEASIBLE);
      }
      if (ipm.dualStep() < 1) {
        ipm.copyPrimalDirection(direction);
        if (descent.proves(direction)) {
          return diagnosis.afterDescentRay();
        }
      }
      if (ipm.stalled()) {
        return diagnosis.afterStall();
      }
    }
    return Outcome.without(run.deadline().cause());
  }
}
