package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.function.IntPredicate;

/**
 * Finds a column that does all that another does, at no greater cost (Gamrath, Koch, Martin,
 * Miltenberger and Weninger).
 *
 * <p>Column j dominates column k if raising j and lowering k by as much harms no row and not the
 * objective. So j appears in every row that k helps, and only the shortest of those is searched.
 * Signatures of 64 bits reject nearly all of that row's columns without reading them.
 *
 * <p>The search is quadratic in the length of a row, and on most models finds nothing. So each
 * column brings a little credit, and is passed over unless the credit covers its row. That samples
 * the whole matrix, and each find earns enough to look at many more.
 */
final class Domination {
  /** Tells whether a rule can use the fact that column j dominates column k. */
  interface Use {
    boolean accepts(int j, int k);
  }

  /** The credit is in signatures compared. */
  private static final long FIRST_CREDIT = 100_000, CREDIT_PER_ENTRY = 20;

  /** An LP method passes over an entry hundreds of times, each dearer than a comparison. */
  private static final long EARNED_PER_ENTRY = 300;

  private static final long COST_OF_ENTRY = 6;

  private final WorkingLp lp;
  private long credit = FIRST_CREDIT;

  /** The rows that lock each column downward, and upward, hashed to one bit each. */
  private final long[] helps;

  private final long[] burdens;

  /** The row in which to look for each column's rivals, or −1. */
  private final int[] searchedRow;

  /** By row, the columns that may dominate others. Rows that nobody searches are empty. */
  private int[] start = {};

  private int[] rivals = {};

  /** By row, the entries of the column whose rivals are being tried. Otherwise all zero. */
  private final double[] scattered;

  Domination(WorkingLp lp) {
    this.lp = lp;
    helps = new long[lp.columns];
    burdens = new long[lp.columns];
    scattered = new double[lp.rows];
    searchedRow = new int[lp.columns];
  }

  /** Describes the columns. That stays valid while the only change is that some are fixed. */
  void prepare(IntPredicate mayRise) {
    boolean[] searched = new boolean[lp.rows];
    boolean[] rises = new boolean[lp.columns];
    for (int j = 0; j < lp.columns; j++) {
      searchedRow[j] = -1;
      if (!lp.budget.isCalledOff(lp.matrix.columnLength[j])) {
        describe(j);
        rises[j] = lp.mayMove(j, Basis.AT_UPPER) && mayRise.test(j);
      }
      if (searchedRow[j] >= 0) {
        searched[searchedRow[j]] = true;
      }
    }
    listRivals(searched, rises);
  }

  /** A column that dominates column k and suits the rule, or −1 if none is found. */
  int find(int k, Use use) {
    int i = searchedRow[k];
    long entries = lp.matrix.columnLength[k];
    credit += CREDIT_PER_ENTRY * entries;
    if (i < 0 || start[i + 1] - start[i] > credit || !lp.mayMove(k, Basis.AT_LOWER)) {
      return -1;
    }
    int end = start[i + 1];
    int p = nextMatch(k, start[i], end);
    if (p < end) {
      scatter(k, 1);
      while (p < end && !(dominates(rivals[p], k) && use.accepts(rivals[p], k))) {
        p = nextMatch(k, p + 1, end);
      }
      scatter(k, 0);
    }
    credit += (p < end ? EARNED_PER_ENTRY * entries : 0) - (p - start[i]);
    return p < end ? rivals[p] : -1;
  }

  /**
   * Takes a column's signatures, and chooses the shortest row that it helps, or else its shortest.
   * A column in equations alone gets none: it is left to {@link ParallelColumns}.
   */
  private void describe(int j) {
    LinkedMatrix matrix = lp.matrix;
    long helped = 0;
    long burdened = 0;
    boolean inInequality = false;
    int best = -1;
    long bestLength = Long.MAX_VALUE;
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      boolean down = lp.isLock(e, Basis.AT_LOWER);
      boolean up = lp.isLock(e, Basis.AT_UPPER);
      // A row with two limits needs equal entries, so there the value chooses the bit too.
      long value = down && up ? Double.doubleToRawLongBits(matrix.value[e]) : 0;
      long bit = 1L << IndexTable.mix(i + value);
      helped |= down ? bit : 0;
      burdened |= up ? bit : 0;
      inInequality |= !lp.isEquation(i);
      long length = matrix.rowLength[i] + (down ? 0L : lp.columns);
      if (length < bestLength) {
        bestLength = length;
        best = i;
      }
    }
    helps[j] = helped;
    burdens[j] = burdened;
    searchedRow[j] = inInequality ? best : -1;
  }

  private void listRivals(boolean[] searched, boolean[] rises) {
    LinkedMatrix matrix = lp.matrix;
    IntList listed = new IntList();
    start = new int[lp.rows + 1];
    for (int i = 0; i < lp.rows; i++) {
      for (int e = searched[i] ? matrix.firstInRow[i] : -1; e >= 0; e = matrix.nextInRow[e]) {
        if (rises[matrix.column[e]]) {
          listed.add(matrix.column[e]);
        }
      }
      start[i + 1] = listed.size();
    }
    rivals = listed.toArray();
  }

  /** The first place among the rivals whose signatures and cost allow it to dominate column k. */
  private int nextMatch(int k, int from, int end) {
    long needed = helps[k];
    long barred = ~burdens[k];
    for (int p = from; p < end; p++) {
      int j = rivals[p];
      if (((needed & ~helps[j]) | (barred & burdens[j])) == 0
          && j != k
          && lp.cost[j] <= lp.cost[k]) {
        return p;
      }
    }
    return end;
  }

  private void scatter(int k, double factor) {
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInColumn[k]; e >= 0; e = matrix.nextInColumn[e]) {
      scattered[matrix.row[e]] = factor * matrix.value[e];
    }
  }

  /** The rows of j must bear the swap, and be all those that the scattered column k helps. */
  private boolean dominates(int j, int k) {
    credit--;
    int unmatched = lp.locks(k, Basis.AT_LOWER);
    if (lp.columnRemoved[j]
        || (lp.integer[j] && !lp.integer[k])
        || lp.locks(j, Basis.AT_LOWER) < unmatched
        || lp.locks(j, Basis.AT_UPPER) > lp.locks(k, Basis.AT_UPPER)) {
      return false;
    }
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      credit -= COST_OF_ENTRY;
      int i = matrix.row[e];
      if (meetsLimit(i, matrix.value[e] - scattered[i])) {
        return false;
      }
      unmatched -= meetsLimit(i, -scattered[i]) ? 1 : 0;
    }
    return unmatched == 0;
  }

  private boolean meetsLimit(int i, double change) {
    return change != 0 && Double.isFinite(change > 0 ? lp.rowUpper[i] : lp.rowLower[i]);
  }
}
