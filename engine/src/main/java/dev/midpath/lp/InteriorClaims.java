package dev.midpath.lp;

import dev.midpath.check.FarkasCheck;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.check.Proof;
import dev.midpath.core.Problem;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.ipm.Linearisation;
import org.jspecify.annotations.Nullable;

/**
 * Turns the interior point's current iterate into a checked claim, when it supports one.
 *
 * <p>A cheap test on the scaled iterate decides whether to look; the check on the unscaled problem
 * decides what is true. Allocates nothing.
 */
public final class InteriorClaims {
  /** From an iterate whose error is this small, crossover can finish. */
  public static final double NEARLY_OPTIMAL = 1e-6;

  /** Above this scaled infeasibility, the check of optimality is not worth its cost. */
  private static final double NEARLY_FEASIBLE = 1e-6;

  /** Below this, the iterate is as good as feasible and no Farkas ray will be found. */
  private static final double FEASIBLE = 1e-13;

  /** The point that the last successful {@link #optimal} accepted. */
  final double[] x;

  final double[] y;

  final OptimalityCheck optimality;

  private final Problem problem;
  private final @Nullable Linearisation curves;
  private final InteriorPoint ipm;
  private final FarkasCheck farkas;
  private final double relativeGap;
  private double bound;

  public InteriorClaims(
      InteriorPlan plan, InteriorPoint ipm, double tolerance, double relativeGap) {
    problem = plan.problem;
    curves = plan.curves();
    this.ipm = ipm;
    this.relativeGap = relativeGap;
    optimality = new OptimalityCheck(problem, tolerance);
    farkas = new FarkasCheck(problem, tolerance);
    x = new double[problem.columns()];
    y = new double[problem.rows()];
  }

  public boolean optimal(double[] lower, double[] upper) {
    double allowed = relativeGap * (1 + Math.abs(ipm.primalObjective()));
    if (!(ipm.primalInfeasibility() <= NEARLY_FEASIBLE
        && ipm.dualInfeasibility() <= NEARLY_FEASIBLE
        && ipm.primalObjective() - ipm.dualObjective() <= allowed)) {
      return false;
    }
    ipm.copyValues(x);
    ipm.copyDuals(y);
    double gap = optimality.gap(x, y, lower, upper);
    bound = problem.objective(x) - gap;
    return gap <= allowed;
  }

  /** The lower bound that goes with the last successful {@link #optimal}. */
  public double bound() {
    return bound;
  }

  /**
   * The dual-ray test. When the primal is infeasible the dual direction tends to a ray along which
   * the dual objective rises for ever, and in the end so does y itself. The check gives each column
   * the least bound duals that the ray allows, as Borchers and Mitchell do.
   */
  public boolean infeasible(double[] lower, double[] upper) {
    if (ipm.primalInfeasibility() <= FEASIBLE || ipm.primalStep() == 1) {
      return false;
    }
    ipm.copyDualDirection(y);
    if (provesInfeasible(lower, upper)) {
      return true;
    }
    ipm.copyDuals(y);
    return provesInfeasible(lower, upper);
  }

  private boolean provesInfeasible(double[] lower, double[] upper) {
    if (curves != null) {
      curves.balance(y, 0);
    }
    return farkas.proves(y, lower, upper);
  }

  public Proof farkasProof() {
    return farkas.proof();
  }

  /** The ray that the last successful {@link #infeasible} accepted. */
  public double[] farkasRay() {
    return farkas.ray();
  }
}
