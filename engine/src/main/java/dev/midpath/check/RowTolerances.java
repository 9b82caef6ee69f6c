package dev.midpath.check;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/** How far each row may be violated. */
public final class RowTolerances {
  /** Each inexact factor may be off by this many units in its last place. */
  private static final double LAST_PLACES = 2;

  /** Up to here, doubles hold every whole number. */
  private static final double LARGEST_EXACT = 0x1p53;

  private RowTolerances() {}

  /**
   * How far the rounding of a true solution and its data can have moved one term. A whole
   * coefficient is taken to be exact, and so is the whole value of a column that is integer or
   * fixed.
   */
  public static double rounding(double coefficient, Problem problem, int column, double value) {
    boolean discrete = problem.integer[column] || problem.lower[column] == problem.upper[column];
    boolean exact = discrete && value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT;
    double inValue = exact ? 0 : Math.ulp(value);
    double inCoefficient = coefficient == Math.rint(coefficient) ? 0 : Math.ulp(coefficient);
    return LAST_PLACES * (Math.abs(coefficient) * inValue + Math.abs(value) * inCoefficient);
  }

  /**
   * A plain sum of so many terms, rounding included, is off by at most this share of their sizes.
   */
  public static double doubtShare(int terms) {
    return (terms + 2 * LAST_PLACES) * Math.ulp(1.0);
  }

  /**
   * The tolerance is absolute, except that a row whose coefficients are all below one gets a
   * proportionally smaller one. Otherwise scaling a row down would make it vanish.
   */
  public static double[] of(SparseMatrix matrix, double tolerance) {
    double[] allowed = new double[matrix.rows];
    for (int k = 0; k < matrix.nonzeros(); k++) {
      int i = matrix.index[k];
      allowed[i] = Math.max(allowed[i], Math.abs(matrix.value[k]));
    }
    for (int i = 0; i < allowed.length; i++) {
      allowed[i] = ofRow(allowed[i], tolerance);
    }
    return allowed;
  }

  /** Brings the rows from {@code first} on up to date, from the matrix by rows. */
  static void update(double[] allowed, SparseMatrix byRow, int first, double tolerance) {
    for (int i = first; i < allowed.length; i++) {
      double largest = 0;
      for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
        largest = Math.max(largest, Math.abs(byRow.value[k]));
      }
      allowed[i] = ofRow(largest, tolerance);
    }
  }

  private static double ofRow(double largest, double tolerance) {
    return largest == 0 ? tolerance : tolerance * Math.min(1, largest);
  }
}
