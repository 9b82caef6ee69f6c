package dev.midpath.ipm;

/** How an {@link InteriorPoint} moves its iterate. The residuals are current before each call. */
interface StepRule {
  /** Takes up a starting point. */
  void begin();

  /** Takes one step and brings the residuals up to date; false if the deadline came first. */
  boolean advance();

  boolean stalled();

  /** The last step, in the units of the two lengths. */
  Iterate direction();

  /** The share of the primal residual that the last step is known to have removed. */
  double primalStep();

  double dualStep();
}
