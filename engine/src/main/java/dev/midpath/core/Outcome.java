package dev.midpath.core;

import org.jspecify.annotations.Nullable;

/** What a solve established about a {@link Problem}, in that problem's terms. */
public final class Outcome {
  public final Termination termination;

  /** The best feasible point found, if any. */
  public final double @Nullable [] x;

  /** No feasible point has a smaller objective. Minus infinity when nothing is known. */
  public final double bound;

  /** For an LP that was solved to optimality: x again, with its duals and perhaps its basis. */
  public final @Nullable LpSolution lp;

  /** The proof of an LP's status: row multipliers if infeasible, a direction if unbounded. */
  public final double @Nullable [] ray;

  /** Where an LP method stood when its deadline came. Nothing about it has been checked. */
  public final @Nullable LpSolution iterate;

  /** What x was worth before it was rounded to doubles, or NaN if x itself must tell. */
  private double objective = Double.NaN;

  /** The LP that {@link #lp} solves, where callbacks have added rows to the one that was given. */
  private @Nullable Problem solved;

  public Outcome(Termination termination, double @Nullable [] x, double bound) {
    this(termination, x, bound, null, null, null);
  }

  private Outcome(
      Termination termination,
      double @Nullable [] x,
      double bound,
      @Nullable LpSolution lp,
      double @Nullable [] ray,
      @Nullable LpSolution iterate) {
    this.termination = termination;
    this.x = x;
    this.bound = bound;
    this.lp = lp;
    this.ray = ray;
    this.iterate = iterate;
  }

  public static Outcome optimal(LpSolution solution, double bound) {
    return new Outcome(Termination.OPTIMAL, solution.x, bound, solution, null, null);
  }

  /** An optimum that was found in exact arithmetic, and then rounded. */
  public static Outcome exactlyOptimal(LpSolution solution, double optimum) {
    Outcome outcome = optimal(solution, optimum);
    outcome.objective = optimum;
    return outcome;
  }

  /** An outcome whose point, if it has one, is known to have this objective. */
  public static Outcome worth(
      Termination termination, double @Nullable [] x, double objective, double bound) {
    Outcome outcome = new Outcome(termination, x, bound);
    outcome.objective = objective;
    return outcome;
  }

  public static Outcome infeasible(double[] farkasRay) {
    return new Outcome(
        Termination.INFEASIBLE, null, Double.POSITIVE_INFINITY, null, farkasRay, null);
  }

  public static Outcome unbounded(double[] descentRay) {
    return new Outcome(
        Termination.UNBOUNDED, null, Double.NEGATIVE_INFINITY, null, descentRay, null);
  }

  /** An LP that was stopped. The iterate's basis, which is not optimal, is dropped. */
  public static Outcome stoppedAt(LpSolution iterate, Termination cause) {
    LpSolution point = new LpSolution(iterate.x, iterate.y, null);
    return new Outcome(cause, null, Double.NEGATIVE_INFINITY, null, null, point);
  }

  /** An outcome with no point, and no bound beyond what the termination itself implies. */
  public static Outcome without(Termination termination) {
    boolean infeasible = termination == Termination.INFEASIBLE;
    return new Outcome(
        termination, null, infeasible ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
  }

  /** For a method that has ended without an answer: the deadline's doing, or else a failure. */
  public static Outcome unanswered(Deadline deadline) {
    return without(deadline.reached() ? deadline.cause() : Termination.NUMERICAL_FAILURE);
  }

  /**
   * What x is worth, or infinity without one. Where large terms cancel, rounding an exact optimum
   * changes their sum, so that one keeps its value from before.
   */
  public double objective(Problem problem) {
    if (x == null) {
      return Double.POSITIVE_INFINITY;
    }
    return Double.isNaN(objective) ? problem.objective(x) : objective;
  }

  /** Notes the LP that this outcome is in terms of. */
  public Outcome of(Problem withGeneratedRows) {
    solved = withGeneratedRows;
    return this;
  }

  public Problem problemOr(Problem given) {
    return solved != null ? solved : given;
  }

  /** Whether rounding errors, and not a limit, kept the solve from an answer. */
  public boolean failed() {
    return termination == Termination.NUMERICAL_FAILURE;
  }

  /** Whether the claim is that there is no optimum. */
  public boolean deniesOptimum() {
    return termination == Termination.INFEASIBLE || termination == Termination.UNBOUNDED;
  }
}
