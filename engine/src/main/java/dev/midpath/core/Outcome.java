package dev.midpath.core;

import org.jspecify.annotations.Nullable;

/** What a solve established about a {@link Problem}, in that problem's terms. */
public final class Outcome {
  public final Termination termination;

  /** The best feasible point found, if any. */
  public final double @Nullable [] x;

  /** No feasible point has a smaller objective. Minus infinity when nothing is known. */
  public final double bound;

  public Outcome(Termination termination, double @Nullable [] x, double bound) {
    this.termination = termination;
    this.x = x;
    this.bound = bound;
  }

  /** An outcome with no point, and no bound beyond what the termination itself implies. */
  public static Outcome without(Termination termination) {
    boolean infeasible = termination == Termination.INFEASIBLE;
    return new Outcome(
        termination, null, infeasible ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
  }
}
