package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * A range cut down by limits borrowed from elsewhere, and which of its ends they now supply.
 *
 * <p>When a solution is held by a borrowed end, the dual belongs to the lender. Each rule that
 * borrows limits keeps one instance and reuses it.
 */
final class Narrowing {
  double lower;
  double upper;
  private boolean lowerBorrowed;
  private boolean upperBorrowed;

  /**
   * Intersects a range with the borrowed one between {@code end} and {@code otherEnd}. The result
   * never leaves the own range, and collapses to a point if only noise keeps it open.
   *
   * @return false if the two lie more than {@code allowance} apart
   */
  boolean intersect(
      double ownLower, double ownUpper, double end, double otherEnd, double allowance) {
    double from = Math.min(end, otherEnd);
    double to = Math.max(end, otherEnd);
    lowerBorrowed = from > ownLower;
    upperBorrowed = to < ownUpper;
    lower = lowerBorrowed ? from : ownLower;
    upper = upperBorrowed ? to : ownUpper;
    if (!(lower - upper <= allowance)) {
      return false;
    }
    if (lower > upper || Rounding.same(lower, upper)) {
      if (lowerBorrowed) {
        lower = upper;
      } else if (upperBorrowed) {
        upper = lower;
      }
    }
    return true;
  }

  /** How far apart the two ranges lay, after an intersection that failed. */
  double gap() {
    return lower - upper;
  }

  boolean borrows() {
    return lowerBorrowed || upperBorrowed;
  }

  void write(UndoStack stack) {
    stack.putFlag(lower == upper).putFlag(lowerBorrowed).putFlag(upperBorrowed);
  }

  /**
   * Reads what {@link #write} wrote and settles the status of the narrowed row or column, which
   * turns basic if a borrowed end held it.
   *
   * @return that end, or {@link Basis#BASIC} if the lender takes no part
   */
  static byte release(UndoStack.Reader record, Point point, byte[] status, int index, double dual) {
    byte side = point.heldBy(status[index], dual, record.flag());
    boolean lowerBorrowed = record.flag();
    boolean upperBorrowed = record.flag();
    boolean borrowed =
        (side == Basis.AT_LOWER && lowerBorrowed) || (side == Basis.AT_UPPER && upperBorrowed);
    status[index] = borrowed ? Basis.BASIC : side;
    return borrowed ? side : Basis.BASIC;
  }
}
