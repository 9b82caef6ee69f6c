package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;

/**
 * The columns of a nucleus that wait until the others have been eliminated.
 *
 * <p>Markowitz's method passes over a column whenever one of its rows pivots, which costs the
 * square of its length. It would pivot on such a column last anyway. So the column stays out, and
 * catches up afterwards by one solve with the part of L that it has missed.
 */
final class LongColumns {
  private static final int LEAST_LENGTH = 200;

  /** A column is long if its square exceeds this many passes over the whole nucleus. */
  private static final double PASSES = 8;

  /** The waiting columns are the first {@link #count} of these. */
  final int[] waiting;

  int count;

  private final ExtensibleMatrix matrix;
  private final Elimination elimination;
  private final double[] column;
  private int lowerBefore;

  LongColumns(ExtensibleMatrix matrix, Elimination elimination, int columnCapacity) {
    this.matrix = matrix;
    this.elimination = elimination;
    waiting = new int[columnCapacity];
    column = new double[matrix.rowCapacity];
  }

  void reset() {
    count = 0;
    lowerBefore = elimination.lower.count;
  }

  /** Makes a column wait if it is long, and says whether it does. */
  boolean takes(int c, int length, long entriesOfNucleus) {
    if (length < LEAST_LENGTH || (double) length * length < PASSES * entriesOfNucleus) {
      return false;
    }
    waiting[count++] = c;
    return true;
  }

  /**
   * Applies the pivots since {@link #reset} to a waiting column. What is not U stays in its list.
   */
  void catchUp(int c, PackedLists columns) {
    for (int k = columns.start[c]; k < columns.end[c]; k++) {
      column[columns.index[k]] = columns.value[k];
    }
    Entries lower = elimination.lower;
    for (int k = lowerBefore; k < lower.count; k++) {
      column[lower.row[k]] -= lower.value[k] * column[lower.column[k]];
    }
    columns.end[c] = columns.start[c];
    for (int i = 0; i < matrix.rows; i++) {
      if (Math.abs(column[i]) >= SparseVector.NOISE) {
        if (elimination.rowIsActive(i)) {
          columns.append(c, i, column[i]);
        } else {
          elimination.upper.add(i, c, column[i]);
        }
      }
      column[i] = 0;
    }
    elimination.work += matrix.rows + lower.count - lowerBefore;
  }
}
