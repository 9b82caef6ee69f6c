package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Fixes a column between zero and one at zero if another such does all it does at no greater cost,
 * and the two are never needed together (Gamrath, Koch, Martin, Miltenberger and Weninger).
 *
 * <p>A solution can shift value from the dominated column to the other until the first is zero or
 * the second is one. In the second case the first must be zero too, since they are binaries that
 * exclude each other, or of no use, since the other satisfies every row that it helps.
 */
final class DominatedUnitColumn implements Rule.Dual {
  private static final long WORK_PER_NONZERO = 20;
  private static final long LEAST_WORK = 100_000;

  private final WorkingLp lp;
  private final Budget budget;

  /** The rows that lock each column downward, and upward, hashed to one bit each. */
  private final long[] helps;

  private final long[] burdens;

  DominatedUnitColumn(WorkingLp lp) {
    this.lp = lp;
    budget = lp.budget.another(LEAST_WORK + WORK_PER_NONZERO * lp.matrix.nonzeros);
    helps = new long[lp.columns];
    burdens = new long[lp.columns];
  }

  /** Whether two columns are binaries that some row forbids to be one together. */
  static boolean excludeEachOther(WorkingLp lp, int j, int k) {
    if (!lp.isBinary(j) || !lp.isBinary(k)) {
      return false;
    }
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      int twin = matrix.find(i, k);
      if (twin >= 0 && matrix.value[e] * matrix.value[twin] > 0) {
        double both = matrix.value[e] + matrix.value[twin];
        double violation =
            both > 0
                ? lp.activities.least(i) + both - lp.rowUpper[i]
                : lp.rowLower[i] - lp.activities.greatest(i) - both;
        if (violation > lp.margin(i)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public void prepare() {
    LinkedMatrix matrix = lp.matrix;
    for (int j = 0; j < lp.columns && !budget.exhausted(); j++) {
      helps[j] = 0;
      burdens[j] = 0;
      for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
        long bit = 1L << (IndexTable.mix(matrix.row[e]) & 63);
        helps[j] |= lp.isLock(e, Basis.AT_LOWER) ? bit : 0;
        burdens[j] |= lp.isLock(e, Basis.AT_UPPER) ? bit : 0;
      }
    }
  }

  @Override
  public void apply(int k) {
    boolean mayFall = lp.hasUnitRange(k) && lp.mayMove(k, Basis.AT_LOWER);
    int i = mayFall && !budget.exhausted() ? rowOfRivals(k) : -1;
    if (i < 0) {
      return;
    }
    LinkedMatrix matrix = lp.matrix;
    budget.spend(matrix.rowLength[i]);
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      int j = matrix.column[e];
      if (dominates(j, k) && (replaces(j, k) || excludeEachOther(lp, j, k))) {
        if (lp.audit != null) {
          lp.audit.move(j, Math.min(1, lp.audit.value(j) + lp.audit.value(k)));
        }
        FixedColumn.fix(lp, k, Basis.AT_LOWER);
        return;
      }
    }
  }

  /**
   * The shortest row that column k helps, where every dominating column must appear, or else its
   * shortest. A column in equations alone gets none: it is left to {@link ParallelColumns}.
   */
  private int rowOfRivals(int k) {
    LinkedMatrix matrix = lp.matrix;
    boolean inInequality = false;
    int best = -1;
    for (int e = matrix.firstInColumn[k]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      inInequality |= !lp.isEquation(i);
      if ((helps[k] == 0 || lp.isLock(e, Basis.AT_LOWER))
          && (best < 0 || matrix.rowLength[i] < matrix.rowLength[best])) {
        best = i;
      }
    }
    return inInequality ? best : -1;
  }

  private boolean dominates(int j, int k) {
    return (helps[k] & ~helps[j]) == 0
        && (burdens[j] & ~burdens[k]) == 0
        && j != k
        && lp.cost[j] <= lp.cost[k]
        && lp.hasUnitRange(j)
        && lp.mayMove(j, Basis.AT_UPPER)
        && (lp.integer[k] || !lp.integer[j])
        && swapIsHarmless(k, j, -1)
        && swapIsHarmless(j, k, 1);
  }

  /** Whether the rows of a column bear its move by {@code sign} and the other's opposite one. */
  private boolean swapIsHarmless(int column, int other, int sign) {
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInColumn[column]; e >= 0; e = matrix.nextInColumn[e]) {
      budget.spend(4);
      int i = matrix.row[e];
      int twin = matrix.find(i, other);
      double change = sign * (matrix.value[e] - (twin < 0 ? 0 : matrix.value[twin]));
      if (change != 0 && Double.isFinite(change > 0 ? lp.rowUpper[i] : lp.rowLower[i])) {
        return false;
      }
    }
    return true;
  }

  /** Whether column k, which j dominates, is of no use once j is one. */
  private boolean replaces(int j, int k) {
    LinkedMatrix matrix = lp.matrix;
    boolean useless = lp.cost[k] >= 0;
    for (int e = matrix.firstInColumn[k]; e >= 0 && useless; e = matrix.nextInColumn[e]) {
      if (lp.isLock(e, Basis.AT_LOWER)) {
        int i = matrix.row[e];
        int twin = matrix.find(i, j);
        byte side = Sides.times(Basis.AT_LOWER, matrix.value[e]);
        double worst = lp.activities.without(twin, side) + matrix.value[twin];
        useless = Sides.outward(side) * (worst - lp.limit(i, side)) <= lp.noise(i, worst);
      }
    }
    return useless;
  }
}
