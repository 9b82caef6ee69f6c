package dev.midpath;

import dev.midpath.core.Convergence;
import dev.midpath.core.Effort;
import java.time.Duration;

/** How far a solve had come at one moment. It is immutable. */
public final class Progress {
  private final double seconds;
  private final long nodes;
  private final long iterations;
  private final double objective;
  private final double bound;
  private final double primalResidual;
  private final double dualResidual;
  private final double complementarity;

  Progress(double seconds, Effort effort, double objective, double bound, Convergence iterate) {
    this.seconds = seconds;
    this.nodes = effort.nodes;
    this.iterations = effort.ipmIterations + effort.simplexIterations;
    this.objective = objective;
    this.bound = bound;
    this.primalResidual = iterate.primalInfeasibility();
    this.dualResidual = iterate.dualInfeasibility();
    this.complementarity = iterate.complementarity();
  }

  /** Returns the time since the solve began. */
  public Duration elapsed() {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  /** Returns the number of branch-and-bound nodes solved. */
  public long nodes() {
    return nodes;
  }

  /** Returns the number of simplex and interior-point iterations together. */
  public long iterations() {
    return iterations;
  }

  /** Returns the objective of the best solution, or the worst infinity while there is none. */
  public double objective() {
    return objective;
  }

  /** Returns a value that no solution betters, which is infinite until one is proved. */
  public double bound() {
    return bound;
  }

  /** Returns the relative gap as {@link Result#gap} defines it. */
  public double gap() {
    return gap(objective, bound);
  }

  /**
   * Returns how far an LP method's iterate is from feasible, or NaN if no such method is iterating.
   * The measure is the method's own, on the presolved and scaled form, so it only shows a trend.
   */
  public double primalResidual() {
    return primalResidual;
  }

  /** Returns the same as {@link #primalResidual} for the iterate's duals. */
  public double dualResidual() {
    return dualResidual;
  }

  /** Returns the interior point's mean product of a slack and its dual, or NaN outside it. */
  public double complementarity() {
    return complementarity;
  }

  static double gap(double objective, double bound) {
    return Double.isFinite(objective)
        ? Math.abs(objective - bound) / Math.max(1, Math.abs(objective))
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public String toString() {
    return nodes
        + " nodes, "
        + iterations
        + " iterations, objective "
        + objective
        + ", bound "
        + bound;
  }
}
