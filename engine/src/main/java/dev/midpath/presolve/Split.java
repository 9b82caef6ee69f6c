package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Takes apart a variable that stood for the sum first + factor·second of two bounded ones.
 *
 * <p>A nonbasic sum has both parts at the matching bounds. Otherwise one part rests at a bound and
 * the other is basic. Any split within the bounds keeps the complementarity gap, since the parts'
 * distances from their bounds add up to the sum's.
 */
final class Split {
  double first;
  double second;
  byte firstStatus;
  byte secondStatus;

  private final double firstLower;
  private final double firstUpper;
  private final double secondLower;
  private final double secondUpper;
  private final double factor;

  /** Reads the bounds of the first part, then those of the second. */
  Split(UndoStack.Reader record, double factor) {
    firstLower = record.number();
    firstUpper = record.number();
    secondLower = record.number();
    secondUpper = record.number();
    this.factor = factor;
  }

  void divide(double sum, byte status, boolean hasBasis) {
    if (!hasBasis || status == Basis.BASIC) {
      divideBasic(sum, hasBasis);
      return;
    }
    boolean free = status == Basis.FREE;
    firstStatus = free ? Sides.resting(firstLower, firstUpper) : status;
    secondStatus = free ? Sides.resting(secondLower, secondUpper) : Sides.times(status, factor);
    first = Sides.value(firstStatus, firstLower, firstUpper);
    second = Sides.value(secondStatus, secondLower, secondUpper);
  }

  private void divideBasic(double sum, boolean hasBasis) {
    firstStatus = Basis.BASIC;
    secondStatus = Sides.resting(secondLower, secondUpper);
    second = hasBasis ? Sides.value(secondStatus, secondLower, secondUpper) : withinSecondBounds(0);
    first = sum - factor * second;
    if (first >= firstLower && first <= firstUpper) {
      return;
    }
    byte passed = first < firstLower ? Basis.AT_LOWER : Basis.AT_UPPER;
    double bound = Sides.value(passed, firstLower, firstUpper);
    double needed = (sum - bound) / factor;
    second = withinSecondBounds(needed);
    if (second == needed) {
      first = bound;
      firstStatus = passed;
      secondStatus = Basis.BASIC;
    } else {
      // The sum itself is slightly infeasible. The first part shares its units and takes the error.
      first = sum - factor * second;
      secondStatus = needed < secondLower ? Basis.AT_LOWER : Basis.AT_UPPER;
    }
  }

  private double withinSecondBounds(double value) {
    return Math.max(secondLower, Math.min(secondUpper, value));
  }
}
