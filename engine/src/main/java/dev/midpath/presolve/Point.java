package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.Arrays;

/**
 * A solution on its way back through the undo stack, indexed as the original LP.
 *
 * <p>Between two undo steps it is optimal for the LP as it stood at that moment, and the reduced
 * costs are that LP's. A row that is still absent has a zero dual and is basic, so dropping a row
 * that never binds needs no undo. Without a basis the statuses are written but never consulted.
 */
final class Point {
  final double[] x;
  final double[] y;
  final double[] reducedCost;
  final byte[] columnStatus;
  final byte[] rowStatus;
  final boolean hasBasis;

  /** The activity of the row whose slacks the current run of undo steps is restoring. */
  double activityInHand;

  Point(int rows, int columns, boolean hasBasis) {
    x = new double[columns];
    y = new double[rows];
    reducedCost = new double[columns];
    columnStatus = new byte[columns];
    rowStatus = new byte[rows];
    Arrays.fill(rowStatus, Basis.BASIC);
    this.hasBasis = hasBasis;
  }

  /**
   * The limit that a row or column is held by, or {@link Basis#BASIC} for neither.
   *
   * <p>An interior point touches no limit, and where both limits coincide a status may name either.
   * In both cases the sign of the dual decides.
   */
  byte heldBy(byte status, double dual, boolean limitsCoincide) {
    if (hasBasis && (status == Basis.BASIC || !limitsCoincide)) {
      return status;
    }
    return dual == 0 && !hasBasis ? Basis.BASIC : Sides.pricedBy(dual);
  }
}
