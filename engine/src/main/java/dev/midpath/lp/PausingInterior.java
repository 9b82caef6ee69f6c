package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.option.OptionTable;
import org.jspecify.annotations.Nullable;

/** Iterates the interior point on an LP, and pauses whenever the duality gap is narrow enough. */
public final class PausingInterior {
  /** An iterate is worth showing once its steps have left this share of the first residuals. */
  private static final double RESIDUAL_SHARE = 0.1;

  /** A scaled residual below this was never in the way. */
  private static final double NEGLIGIBLE = 1e-4;

  private static final int MOST_ITERATIONS = 150;

  /** This many converged iterates may fail the check of optimality. */
  private static final int MOST_CONVERGED_ITERATES = 4;

  private final Problem problem;
  private final Run run;
  private final InteriorPoint ipm;
  private final InteriorClaims claims;
  private final double relativeGap;
  private double primalShare = 1;
  private double dualShare = 1;
  private int converged;
  private boolean inTime = true;

  public PausingInterior(Problem problem, double tolerance, Run run) {
    this.problem = problem;
    this.run = run;
    relativeGap = run.settings().get(OptionTable.IPM_GAP);
    ipm = new InteriorPoint(new InteriorPlan(problem, run), run);
    claims = new InteriorClaims(problem, ipm, tolerance, relativeGap);
  }

  public void startCold() {
    inTime = ipm.startCold();
  }

  /** See {@link InteriorPoint#resume}. */
  public void resume(double[] x, double[] y, double gap) {
    ipm.resume(x, y, gap);
  }

  /**
   * Takes one step at least. Returns null on pausing, at an {@link #iterate} that is nearly
   * feasible and within the gap, or whose duals seem to reach the cutoff. Otherwise it returns a
   * checked optimum, a checked infeasibility, the deadline's cause or a failure.
   */
  public @Nullable Outcome advance(double gap, double cutoff) {
    while (inTime && ipm.iterate()) {
      primalShare *= 1 - ipm.primalStep();
      dualShare *= 1 - ipm.dualStep();
      if (claims.optimal(problem.lower, problem.upper)) {
        return Outcome.optimal(iterate(), claims.bound());
      }
      if (claims.infeasible(problem.lower, problem.upper)) {
        return Outcome.infeasible(claims.farkasRay());
      }
      converged += ipm.error() <= relativeGap ? 1 : 0;
      if (ipm.stalled()
          || ipm.iterations() >= MOST_ITERATIONS
          || converged > MOST_CONVERGED_ITERATES) {
        return Outcome.without(Termination.NUMERICAL_FAILURE);
      }
      if (ipm.boundForecast() >= cutoff || (gap() <= gap && isNearlyFeasible())) {
        return null;
      }
    }
    return Outcome.without(run.deadline().cause());
  }

  /** New arrays of the current values and duals. */
  public LpSolution iterate() {
    LpSolution point =
        new LpSolution(new double[problem.columns()], new double[problem.rows()], null);
    ipm.copyValues(point.x);
    ipm.copyDuals(point.y);
    return point;
  }

  /** Whether the iterate is so near an optimum that crossover can finish from it. */
  public boolean isNearlyOptimal() {
    return ipm.error() <= InteriorLp.NEARLY_OPTIMAL;
  }

  public double gap() {
    return ipm.gap();
  }

  private boolean isNearlyFeasible() {
    return (primalShare <= RESIDUAL_SHARE || ipm.primalInfeasibility() <= NEGLIGIBLE)
        && (dualShare <= RESIDUAL_SHARE || ipm.dualInfeasibility() <= NEGLIGIBLE);
  }
}
