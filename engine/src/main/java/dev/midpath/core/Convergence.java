package dev.midpath.core;

/**
 * How far an LP method's iterate is from each condition of optimality, in the method's own scaled
 * terms. The values are worked out only when they are asked for.
 */
public interface Convergence {
  /** Stands for the moments at which no LP method is iterating. */
  Convergence NONE = new Convergence() {};

  default double primalInfeasibility() {
    return Double.NaN;
  }

  default double dualInfeasibility() {
    return Double.NaN;
  }

  /** The mean product of a slack and its dual, or NaN if the method keeps those at zero. */
  default double complementarity() {
    return Double.NaN;
  }
}
