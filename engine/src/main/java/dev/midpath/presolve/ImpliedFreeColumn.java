package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Substitutes out a column that is free, or whose bounds its rows imply.
 *
 * <p>The pivot row is an equation, or the only row that locks the column toward a side its cost
 * does not oppose: some optimum has that row tight. A column singleton always has such a row and
 * causes no fill. Otherwise the shortest row that passes the pivot threshold is tried, and taken if
 * the matrix grows by no more than a set number of entries.
 *
 * <p>In an LP, a row that by itself implies the column's bound comes before a shorter one. It gives
 * the column as a sum whose terms all push one way, so the rows that take that sum keep their signs
 * and go on implying the bounds of other columns.
 */
record ImpliedFreeColumn(WorkingLp lp, int longestColumn, int mostGrowth) implements Rule.Dual {
  /** The least share of its row's largest entry that a pivot may have. */
  private static final double PIVOT_THRESHOLD = 0.01;

  /** A singleton's pivot touches no other row, so no error can compound. */
  private static final double SINGLETON_THRESHOLD = 1e-4;

  /** Eliminations that update more entries than this are not even examined. */
  private static final int MOST_UPDATES = 5_000;

  @Override
  public void apply(int j) {
    LinkedMatrix matrix = lp.matrix;
    if (matrix.columnLength[j] > longestColumn
        || lp.pinned[j]
        || !ImpliedBounds.isImplied(lp, j, Basis.AT_LOWER)
        || !ImpliedBounds.isImplied(lp, j, Basis.AT_UPPER)) {
      return;
    }
    int pivot = sparsePivot(j);
    if (pivot < 0 || (lp.mixedInteger && hidesVariableBound(pivot))) {
      return;
    }
    if (!lp.isEquation(matrix.row[pivot])) {
      BindingRow.bind(lp, matrix.row[pivot], tightSide(pivot));
    }
    Substitution.eliminate(lp, pivot);
  }

  /**
   * Whether a column that a binary bounds would turn into a sum of several continuous ones in its
   * further rows. Cuts from those rows rest on that variable bound, and could no longer find it.
   */
  private boolean hidesVariableBound(int pivot) {
    LinkedMatrix matrix = lp.matrix;
    int j = matrix.column[pivot];
    int i = matrix.row[pivot];
    if (lp.integer[j] || matrix.columnLength[j] < 3 || matrix.rowLength[i] - integersIn(i) < 3) {
      return false;
    }
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      if (e != pivot && integersIn(matrix.row[e]) == 1) {
        return true;
      }
    }
    return false;
  }

  private int integersIn(int i) {
    LinkedMatrix matrix = lp.matrix;
    lp.budget.spend(matrix.rowLength[i]);
    int count = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      count += lp.integer[matrix.column[e]] ? 1 : 0;
    }
    return count;
  }

  private int sparsePivot(int j) {
    int shortest = choosePivot(j, Basis.FREE);
    if (shortest < 0) {
      return -1;
    }
    int implying =
        lp.mixedInteger ? shortest : choosePivot(j, Sides.resting(lp.lower[j], lp.upper[j]));
    if (implying >= 0 && implying != shortest && staysSparse(implying)) {
      return implying;
    }
    return staysSparse(shortest) ? shortest : -1;
  }

  /** The pivot in the shortest row that implies the bound on a side. Any row does for "free". */
  private int choosePivot(int j, byte side) {
    LinkedMatrix matrix = lp.matrix;
    double threshold = matrix.columnLength[j] == 1 ? SINGLETON_THRESHOLD : PIVOT_THRESHOLD;
    int best = -1;
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      if ((best < 0 || matrix.rowLength[i] < matrix.rowLength[matrix.row[best]])
          && Math.abs(matrix.value[e]) >= threshold * lp.largest[i]
          && (lp.isEquation(i) || tightSide(e) != Basis.BASIC)
          && (side == Basis.FREE || ImpliedBounds.isImpliedBy(lp, e, side))
          && Integrality.followsFromRow(lp, e)) {
        best = e;
      }
    }
    return best;
  }

  /** The limit to which the entry's column can push its row at no loss, or basic for neither. */
  private byte tightSide(int e) {
    byte side = aloneStops(e, Basis.AT_LOWER) ? Basis.AT_LOWER : Basis.AT_UPPER;
    return aloneStops(e, side) ? Sides.times(side, lp.matrix.value[e]) : Basis.BASIC;
  }

  private boolean aloneStops(int e, byte side) {
    int j = lp.matrix.column[e];
    return lp.mayDrift(j, side) && lp.locks(j, side) == 1 && lp.isLock(e, side);
  }

  private boolean staysSparse(int pivot) {
    LinkedMatrix matrix = lp.matrix;
    int i = matrix.row[pivot];
    int j = matrix.column[pivot];
    long updates = (matrix.rowLength[i] - 1L) * (matrix.columnLength[j] - 1);
    int room = mostGrowth + matrix.rowLength[i] + matrix.columnLength[j] - 1;
    if (updates > MOST_UPDATES) {
      return false;
    }
    if (updates <= room) {
      return true;
    }
    if (leastFill(i, j) > room) {
      return false;
    }
    for (int e = matrix.firstInColumn[j]; e >= 0 && room >= 0; e = matrix.nextInColumn[e]) {
      room -= e == pivot ? 0 : fill(i, matrix.row[e]);
    }
    return room >= 0;
  }

  /**
   * A column of row i that is shorter than column j is missing from at least so many of j's rows.
   */
  private int leastFill(int i, int j) {
    LinkedMatrix matrix = lp.matrix;
    lp.budget.spend(matrix.rowLength[i]);
    int lacking = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      lacking += Math.max(0, matrix.columnLength[j] - matrix.columnLength[matrix.column[e]]);
    }
    return lacking;
  }

  /** How many columns of row i the target row lacks. */
  private int fill(int i, int target) {
    LinkedMatrix matrix = lp.matrix;
    lp.budget.spend(matrix.rowLength[i]);
    matrix.expectSearches(target, matrix.rowLength[i]);
    int lacking = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      lacking += matrix.find(target, matrix.column[e]) < 0 ? 1 : 0;
    }
    return lacking;
  }
}
