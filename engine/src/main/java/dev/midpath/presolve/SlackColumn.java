package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.BitSet;

/**
 * Absorbs the column singletons of a row that act as its slack, by widening the row's limits.
 *
 * <p>A costless singleton is a slack of any row. In an equation one with a cost is too, once the
 * equation has carried that cost over to its other columns. All the slacks of a row share one copy
 * of it on the undo stack, which keeps the rule linear on long rows. With integer columns only
 * costless slacks go, since a carried cost would hide the structure of the objective.
 */
record SlackColumn(WorkingLp lp) implements Rule {
  /** A carried cost may be this many times the row's other costs. A penalty would drown them. */
  private static final double MOST_COST_GROWTH = 10;

  @Override
  public BitSet candidates() {
    LinkedMatrix matrix = lp.matrix;
    BitSet withSingleton = new BitSet(lp.rows);
    for (int j = 0; j < lp.columns; j++) {
      if (matrix.columnLength[j] == 1) {
        int i = matrix.row[matrix.firstInColumn[j]];
        if (lp.cost[j] == 0 || lp.isEquation(i)) {
          withSingleton.set(i);
        }
      }
    }
    return withSingleton;
  }

  @Override
  public void apply(int i) {
    LinkedMatrix matrix = lp.matrix;
    int lengthBefore = matrix.rowLength[i];
    if (absorbAll(i, 0) && lp.isEquation(i) && !lp.mixedInteger) {
      absorbAll(i, MOST_COST_GROWTH * largestSharedCost(i) / lp.largest[i]);
    }
    if (matrix.rowLength[i] < lengthBefore) {
      lp.undo.push(SlackColumn::measureRow).putRow(matrix, i, -1);
    }
  }

  /** Returns whether a singleton was passed over for its cost. */
  private boolean absorbAll(int i, double highestPrice) {
    LinkedMatrix matrix = lp.matrix;
    boolean passedOver = false;
    // The row stays a multiple of a step as slacks leave it, so one look at it serves them all.
    double step = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      int j = matrix.column[e];
      // Only in an equation is the slack an affine function of the other columns.
      boolean mayGo = !lp.pinned[j] && (lp.map == null || lp.isEquation(i));
      if (mayGo && matrix.columnLength[j] == 1 && lp.lower[j] < lp.upper[j]) {
        double price = lp.cost[j] / matrix.value[e];
        if (price == 0 && lp.integer[j] && Math.abs(matrix.value[e]) != step) {
          if (!Integrality.followsFromRow(lp, e)) {
            continue;
          }
          step = Math.abs(matrix.value[e]);
        }
        if (price == 0 || (lp.isEquation(i) && Math.abs(price) <= highestPrice)) {
          absorb(e, price);
        } else {
          passedOver = true;
        }
      }
    }
    return passedOver;
  }

  private double largestSharedCost(int i) {
    LinkedMatrix matrix = lp.matrix;
    double largest = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      if (matrix.columnLength[matrix.column[e]] > 1) {
        largest = Math.max(largest, Math.abs(lp.cost[matrix.column[e]]));
      }
    }
    return largest;
  }

  private void absorb(int e, double price) {
    int i = lp.matrix.row[e];
    int j = lp.matrix.column[e];
    double coefficient = lp.matrix.value[e];
    double lower = lp.rowLower[i] - Sides.greatest(coefficient, lp.lower[j], lp.upper[j]);
    double upper = lp.rowUpper[i] - Sides.least(coefficient, lp.lower[j], lp.upper[j]);
    if (lower == upper) {
      return; // The column's range is lost in the rounding of the limits.
    }
    lp.undo.push(SlackColumn::undo).put(i).put(j).put(coefficient).put(price);
    lp.undo.put(lp.rowLower[i]).put(lp.rowUpper[i]).put(lp.lower[j]).put(lp.upper[j]);
    if (lp.map != null) {
      lp.map.defineByRow(lp, e);
    }
    lp.priceOut(i, price);
    lp.removeColumn(j);
    lp.setLimits(i, lower, upper);
  }

  private static void measureRow(UndoStack.Reader record, Point point) {
    point.activityInHand = record.dot(point.x);
  }

  /** The widened row's activity is the old row's less the slack's term. */
  private static void undo(UndoStack.Reader record, Point point) {
    int i = record.index();
    int j = record.index();
    double coefficient = record.number();
    double price = record.number();
    Split split = new Split(record, -coefficient);
    split.divide(point.activityInHand, point.rowStatus[i], point.hasBasis);
    point.activityInHand = split.first;
    point.rowStatus[i] = split.firstStatus;
    point.x[j] = split.second;
    point.columnStatus[j] = split.secondStatus;
    point.reducedCost[j] = -coefficient * point.y[i];
    point.y[i] += price;
    if (price != 0 && point.hasBasis && split.firstStatus == Basis.BASIC) {
      // An equation with a dual cannot be basic. The slack is, at the bound where it landed.
      point.rowStatus[i] = Sides.pricedBy(point.y[i]);
      point.columnStatus[j] = Basis.BASIC;
    }
  }
}
