package dev.midpath.ipm;

/**
 * How far the projective method's objective lies from its bound, and whether that still shrinks.
 *
 * <p>It follows the slopes of the steps. The difference of two objectives would lose its digits.
 */
final class KnownGap {
  /** A step that leaves less than this share of the gap has reached the bound. */
  private static final double ATTAINED = 1e-14;

  /**
   * A guess that is too narrow draws the iterate to the boundary, where steps are shorter than
   * this.
   */
  private static final double BLOCKED_STEP = 0.25;

  private static final double GUESS_GROWTH = 2;

  private static final int PATIENCE = 60, MOST_SETBACKS = 30;
  private static final double CLEAR_MARGIN = 0.5;

  /** To the bound that the potential uses. The objective includes the artificial's cost. */
  double value;

  /** False while that bound is a guess, which keeps its distance from the objective. */
  boolean isProved;

  /** To the bound of the estimate, which may be worse than one that was given. */
  double ofEstimate;

  /** How often the gap has had to widen, because an artificial part of the problem was changed. */
  int setbacks;

  private double low;
  private int sinceProgress;

  void reset(double first, boolean proved) {
    value = first;
    isProved = proved;
    ofEstimate = Double.POSITIVE_INFINITY;
    low = Double.POSITIVE_INFINITY;
    sinceProgress = 0;
    setbacks = 0;
  }

  /** Follows a step of this length, and the change of the objective that it made. */
  void follow(double length, double change) {
    value *= !isProved && length < BLOCKED_STEP ? GUESS_GROWTH : 1;
    ofEstimate += change;
    if (value + change <= ATTAINED * value) {
      // That was no bound, or else the optimum is here.
      forgetBound();
    } else {
      value = isProved ? value + change : Math.max(value, 2 * Math.abs(change));
    }
  }

  void forgetBound() {
    isProved = false;
    ofEstimate = Double.POSITIVE_INFINITY;
  }

  void noteSetback() {
    setbacks++;
    low = Double.POSITIVE_INFINITY;
  }

  void endIteration() {
    if (isProved && value < CLEAR_MARGIN * low) {
      low = value;
      sinceProgress = 0;
    } else {
      sinceProgress++;
    }
  }

  boolean stalled() {
    return sinceProgress >= PATIENCE
        || setbacks > MOST_SETBACKS
        || !(value > Double.MIN_NORMAL && Double.isFinite(value));
  }
}
