package dev.midpath.lp;

import dev.midpath.check.DescentRayCheck;
import dev.midpath.check.FarkasCheck;
import dev.midpath.check.FeasibilityCheck;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.check.RowTolerances;
import dev.midpath.core.Basis;
import dev.midpath.core.Digits;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The last word on an LP, after the floating-point methods have had theirs.
 *
 * <p>What they failed on is solved without its far bounds, and then in exact arithmetic. A claim on
 * {@link Digits#areWide wide numbers} can pass its check and be false, so it too is put to exact
 * arithmetic where that is cheap. If the budget runs out, their outcome stands.
 */
public record Review(Problem problem, double tolerance, Run run) {
  /** Work for a second opinion: some tens of milliseconds. */
  private static final double CONFIRMATION = 2e7;

  /** It is sought if its least work is no more than this, which leaves room for numbers to grow. */
  private static final double SMALL = CONFIRMATION / 20;

  /** Work for a model's own LP that has no answer otherwise: some seconds. */
  private static final double LAST_RESORT = 5e9;

  /** Rows that conflict by less than the tolerance are widened by this share of it. */
  private static final double WIDENING = 0.5;

  /** Whether claims on this problem get a second opinion. */
  public static boolean confirms(Problem problem) {
    return confirms(problem, null);
  }

  /** The same for the claim that a point, if one is given, is optimal. */
  public static boolean confirms(Problem problem, double @Nullable [] optimum) {
    return ExactLp.affords(problem, SMALL) && Digits.areWide(problem, optimum);
  }

  /** About the least that such a second opinion takes. */
  public static double leastWork(Problem problem) {
    return ExactLp.leastWork(problem);
  }

  /** For the LP that the user asked about. */
  public Outcome ofModel(Outcome first) {
    if (first.failed() && LpSolver.isUnaided(problem, run)) {
      return first;
    }
    Outcome last = of(first, LAST_RESORT);
    run.effort().overruled += last == first ? 0 : 1;
    return last;
  }

  /**
   * For one of the many LPs of a search, whose bound must be as sharp as can be. Floating point is
   * not asked where exact arithmetic would overrule it anyway.
   */
  public Outcome ofNode(Supplier<Outcome> inDoubles) {
    if (confirms(problem) && !Digits.areRounded(problem)) {
      Outcome exact = exactly(Outcome.without(Termination.NUMERICAL_FAILURE), CONFIRMATION);
      return exact.failed() ? inDoubles.get() : exact;
    }
    return of(inDoubles.get(), CONFIRMATION);
  }

  /** For a node on which floating point has failed, or is not to be believed. */
  public Outcome ofNode() {
    return ofNode(() -> Outcome.without(Termination.NUMERICAL_FAILURE));
  }

  private Outcome of(Outcome first, double lastResort) {
    Outcome outcome = first.failed() ? FarBounds.solveWithout(problem, tolerance, run) : first;
    if (outcome.failed()) {
      Outcome exact = ExactLp.affords(problem, lastResort) ? exactly(outcome, lastResort) : outcome;
      // Rounding makes a singular Q regular, which puts an optimum far out along a ray.
      boolean isDoubted = problem.isQuadratic() && exact.lp != null && Digits.areRounded(problem);
      return isDoubted && !passesInDoubles(exact) && isFarOut(exact) ? outcome : exact;
    }
    if (outcome.termination == Termination.UNBOUNDED) {
      // At far bounds, the rounding of a point's values can hide that the rows conflict.
      Outcome near = FarBounds.solveWithout(problem.withoutObjective(), tolerance, run.silent());
      outcome = near.termination == Termination.INFEASIBLE ? near : outcome;
    }
    boolean claims = outcome.lp != null || outcome.deniesOptimum();
    return claims && confirms(problem, outcome.x) ? confirmed(outcome) : outcome;
  }

  private static boolean isFarOut(Outcome outcome) {
    return outcome.x != null && Arrays.stream(outcome.x).anyMatch(x -> Math.abs(x) >= Digits.FAR);
  }

  private Outcome confirmed(Outcome claim) {
    Outcome exact = exactly(claim, CONFIRMATION);
    if (!(exact.lp != null || exact.deniesOptimum())) {
      return claim;
    }
    if (agree(claim, exact)) {
      // An interior point's duals may have wrong signs that wide rows magnify.
      return problem.isQuadratic() && exact.lp != null && passesInDoubles(exact) ? exact : claim;
    }
    // Rounded data make parallel rows meet far out, and level rays slope. So there, an exact answer
    // counts only if doubles can confirm it, and never against a proof of infeasibility.
    if (Digits.areRounded(problem)
        && (claim.termination == Termination.INFEASIBLE || !passesInDoubles(exact))) {
      return claim;
    }
    run.log().line("Exact arithmetic corrects that answer.");
    return exact;
  }

  private boolean agree(Outcome claim, Outcome exact) {
    double allowed = tolerance * (1 + Math.abs(exact.bound));
    return claim.termination == exact.termination
        && (claim.lp == null
            || (Math.abs(claim.objective(problem) - exact.bound) <= allowed
                && claim.bound <= exact.bound + allowed));
  }

  private Outcome exactly(Outcome earlier, double budget) {
    if (earlier.failed()) {
      run.log().line("Floating point has failed; solving in exact arithmetic.");
    }
    ExactLp solver = new ExactLp(budget, run);
    Basis start = earlier.lp == null ? null : earlier.lp.basis;
    Outcome outcome = solver.solve(problem, start, tolerance);
    if (outcome.termination == Termination.INFEASIBLE
        && earlier.termination != Termination.INFEASIBLE
        && outcome.ray != null
        && solver.infeasibility <= explainedByTolerance(outcome.ray)) {
      // Feasible within the tolerance is feasible, if that gives an optimum.
      Outcome near = earlier.lp != null ? earlier : solver.solve(widened(), null, tolerance);
      outcome = near.lp != null ? near : outcome;
    }
    return outcome.x == null || new FeasibilityCheck(problem, tolerance).holds(outcome.x)
        ? outcome
        : Outcome.without(Termination.NUMERICAL_FAILURE);
  }

  private double explainedByTolerance(double[] ray) {
    double[] allowed = RowTolerances.of(problem.matrix, tolerance);
    double sum = 0;
    for (int i = 0; i < ray.length; i++) {
      sum += Math.abs(ray[i]) * allowed[i];
    }
    return sum;
  }

  private Problem widened() {
    double[] allowed = RowTolerances.of(problem.matrix, WIDENING * tolerance);
    double[] lower = problem.rowLower.clone();
    double[] upper = problem.rowUpper.clone();
    for (int i = 0; i < allowed.length; i++) {
      lower[i] -= allowed[i];
      upper[i] += allowed[i];
    }
    return problem.withLimits(lower, upper);
  }

  private boolean passesInDoubles(Outcome outcome) {
    if (outcome.ray == null) {
      return outcome.lp != null
          && new OptimalityCheck(problem, tolerance).certify(outcome.lp, tolerance) != null;
    }
    return outcome.termination == Termination.UNBOUNDED
        ? new DescentRayCheck(problem).proves(outcome.ray)
        : new FarkasCheck(problem, tolerance).proves(outcome.ray, problem.lower, problem.upper);
  }
}
