package dev.midpath.lp;

import dev.midpath.check.DescentRayCheck;
import dev.midpath.check.FarkasCheck;
import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Extension;
import dev.midpath.core.Hessian;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an LP is infeasible or unbounded, once its own iterates have failed to tell.
 *
 * <p>It solves auxiliary LPs that always have an optimum, and stops as soon as an iterate passes a
 * check on the problem itself. A QP has no simplex method to fall back on, so its auxiliary LPs get
 * every method.
 */
record Diagnosis(Problem problem, double tolerance, Run run) {
  /** A descent ray means unbounded only if some point is feasible. */
  Outcome afterDescentRay(double[] ray) {
    run.log().line("Found a descent ray; looking for a feasible point.");
    return conclude(ray);
  }

  Outcome afterStall() {
    run.log().line("The iterates stalled; looking for a proof of infeasibility or unboundedness.");
    return conclude(null);
  }

  private Outcome conclude(double @Nullable [] knownRay) {
    if (problem.isQuadratic()) {
      return concludeQuadratic(knownRay);
    }
    Problem elastic = leastViolation();
    FeasibilityCheck check = new FeasibilityCheck(problem, tolerance);
    FarkasCheck farkas = new FarkasCheck(problem, tolerance);
    double[] x = new double[elastic.columns()];
    double[] y = new double[elastic.rows()];
    Predicate<InteriorPoint> settles =
        ipm -> {
          ipm.copyValues(x);
          ipm.copyDuals(y);
          return check.holds(x) || farkas.proves(y, problem.lower, problem.upper);
        };
    if (iterateUntil(elastic, settles)) {
      if (!check.holds(x)) {
        return Outcome.infeasible(farkas.ray());
      }
      double[] ray = knownRay != null ? knownRay : findDescentRay();
      if (ray != null) {
        return Outcome.unbounded(ray);
      }
    }
    return Outcome.unanswered(run.deadline());
  }

  private Outcome concludeQuadratic(double @Nullable [] knownRay) {
    Run quiet = withEveryMethod();
    Problem rows = problem.withoutObjective().relaxed();
    Outcome feasible =
        new Review(rows, tolerance, quiet).ofNode(new LpSolver(rows, tolerance, quiet)::solve);
    if (feasible.termination == Termination.INFEASIBLE) {
      return feasible;
    }
    if (feasible.x == null) {
      return Outcome.unanswered(run.deadline());
    }
    return knownRay != null ? unboundedAlong(knownRay) : alongFlatRay();
  }

  /** For a feasible QP: the claim that it is unbounded, if some ray with Qd = 0 descends. */
  Outcome alongFlatRay() {
    return unboundedAlong(new LpSolver(flatRay(), tolerance, withEveryMethod()).solve().x);
  }

  private Run withEveryMethod() {
    return run.silent().with(OptionTable.LP, LpMethod.AUTO).with(OptionTable.CROSSOVER, true);
  }

  /** For a feasible problem: the claim that it is unbounded, if this is a descent ray. */
  Outcome unboundedAlong(double @Nullable [] ray) {
    DescentRayCheck check = new DescentRayCheck(problem);
    return ray != null && check.proves(ray)
        ? Outcome.unbounded(check.ray())
        : Outcome.unanswered(run.deadline());
  }

  /** The {@link #steepestRay} among those with Qd = 0. */
  private Problem flatRay() {
    Extension flat = new Extension(steepestRay());
    Hessian hessian = problem.hessian;
    int first = problem.rows();
    for (int j = 0; j < hessian.order(); j++) {
      double room = problem.lower[j] == problem.upper[j] ? Double.POSITIVE_INFINITY : 0;
      flat.addRow(0 - room, room);
      if (hessian.diagonal[j] != 0) {
        flat.put(first + j, j, hessian.diagonal[j]);
      }
    }
    hessian.forEachBelow(
        (i, j, value) -> {
          flat.put(first + i, j, value);
          flat.put(first + j, i, value);
        });
    return flat.toProblem();
  }

  private double @Nullable [] findDescentRay() {
    DescentRayCheck check = new DescentRayCheck(problem);
    double[] direction = new double[problem.columns()];
    Predicate<InteriorPoint> descends =
        ipm -> {
          ipm.copyValues(direction);
          return check.proves(direction);
        };
    return iterateUntil(steepestRay(), descends) ? check.ray() : null;
  }

  private boolean iterateUntil(Problem auxiliary, Predicate<InteriorPoint> goal) {
    InteriorPoint ipm = InteriorPoint.chosen(new InteriorPlan(auxiliary, run), run.silent());
    for (boolean inTime = ipm.startCold(); inTime && !ipm.stalled(); inTime = ipm.iterate()) {
      if (goal.test(ipm)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Minimises the sum of the rows' violations, through one more column for each finite row limit.
   * At an optimum of zero its first columns are feasible; above zero its duals are a Farkas ray.
   */
  Problem leastViolation() {
    Extension elastic = new Extension(problem.withoutObjective().relaxed());
    for (int i = 0; i < problem.rows(); i++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        if (Double.isFinite(sign > 0 ? problem.rowLower[i] : problem.rowUpper[i])) {
          elastic.put(i, elastic.addColumn(0, Double.POSITIVE_INFINITY, false, 1), sign);
        }
      }
    }
    return elastic.toProblem();
  }

  /** Minimises the cost over the directions in the unit box that no bound or row limit stops. */
  Problem steepestRay() {
    return new Problem(
        problem.matrix,
        problem.slopeFromFixedColumns(),
        0,
        recession(problem.lower, -1),
        recession(problem.upper, 1),
        recession(problem.rowLower, Double.NEGATIVE_INFINITY),
        recession(problem.rowUpper, Double.POSITIVE_INFINITY),
        new boolean[problem.columns()]);
  }

  private static double[] recession(double[] limits, double whereMissing) {
    return Arrays.stream(limits).map(limit -> Double.isFinite(limit) ? 0 : whereMissing).toArray();
  }
}
