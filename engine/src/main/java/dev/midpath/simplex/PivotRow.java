package dev.midpath.simplex;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.Marks;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * Computes ρᵀ[A I] over the nonbasic variables; with ρ a row of B⁻¹, that is a row of the tableau.
 *
 * <p>A is copied by rows, so that the work follows the nonzeros of ρ. In each row the entries that
 * are wanted come first, and links between the two copies let an exchange keep them so in time
 * proportional to the two columns. Those of basic and of {@link #ignored} columns are not wanted.
 */
public final class PivotRow {
  /** Above this many products per column, it is faster to look at every column than to mark. */
  private static final double DENSE_SHARE = 1;

  /** ρ, by row. */
  public final SparseVector multipliers;

  /** The result, by variable. */
  public final SparseVector entries;

  /** By variable: fixed columns whose entries and reduced costs are not kept up. */
  final boolean[] ignored;

  /** The products of all rows so far. */
  long work;

  private final ExtensibleMatrix matrix;
  private final byte[] state;
  private final int[] start;
  private final int[] nonbasicEnd;
  private final int[] basicStart;
  private final int[] index;
  private final double[] value;
  private final int[] placeByRow;
  private final int[] placeByColumn;
  private final boolean[] inFront;
  private final long[] touched;
  private boolean partitioned;

  PivotRow(ExtensibleMatrix matrix, byte[] state) {
    this.matrix = matrix;
    this.state = state;
    multipliers = new SparseVector(matrix.rowCapacity);
    entries = new SparseVector(state.length);
    ignored = new boolean[state.length];
    inFront = new boolean[matrix.columns];
    touched = new long[Marks.wordsFor(matrix.columns)];
    start = new int[matrix.rowCapacity + 1];
    nonbasicEnd = new int[matrix.rowCapacity];
    basicStart = new int[matrix.rowCapacity];
    index = new int[matrix.index.length];
    value = new double[index.length];
    placeByRow = new int[index.length];
    placeByColumn = new int[index.length];
  }

  void invalidate() {
    partitioned = false;
  }

  void ensurePartitioned() {
    if (!partitioned) {
      partition();
    }
  }

  /** Rebuilds the copy for the current matrix and states. */
  void partition() {
    Arrays.fill(start, 0);
    for (int k = 0; k < matrix.nonzeros(); k++) {
      start[matrix.index[k] + 1]++;
    }
    for (int i = 0; i < matrix.rows; i++) {
      start[i + 1] += start[i];
      nonbasicEnd[i] = start[i];
      basicStart[i] = start[i + 1];
    }
    for (int j = 0; j < matrix.columns; j++) {
      inFront[j] = isWanted(j);
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        int i = matrix.index[k];
        put(inFront[j] ? nonbasicEnd[i]++ : --basicStart[i], j, k);
      }
    }
    partitioned = true;
  }

  boolean isWanted(int variable) {
    return state[variable] != Tableau.BASIC && !ignored[variable];
  }

  /** Follows a change in whether a variable is basic or ignored. */
  void follow(int variable) {
    if (variable >= matrix.columns || !partitioned || inFront[variable] == isWanted(variable)) {
      return;
    }
    boolean forward = !inFront[variable];
    inFront[variable] = forward;
    work += 4L * (matrix.start[variable + 1] - matrix.start[variable]);
    for (int k = matrix.start[variable]; k < matrix.start[variable + 1]; k++) {
      move(variable, k, forward ? nonbasicEnd[matrix.index[k]]++ : --nonbasicEnd[matrix.index[k]]);
    }
  }

  /** Sets {@link #entries} from {@link #multipliers}. */
  void compute() {
    entries.clear();
    long products = 0;
    for (int k = 0; k < multipliers.count; k++) {
      products += nonbasicEnd[multipliers.index[k]] - start[multipliers.index[k]];
    }
    work += products;
    if (products > DENSE_SHARE * matrix.columns) {
      accumulateDense();
    } else {
      accumulateSparse();
    }
    for (int k = 0; k < multipliers.count; k++) {
      int i = multipliers.index[k];
      if (state[matrix.columns + i] != Tableau.BASIC) {
        entries.add(matrix.columns + i, multipliers.value[i]);
      }
    }
  }

  private void accumulateDense() {
    double[] sums = entries.value;
    for (int k = 0; k < multipliers.count; k++) {
      int i = multipliers.index[k];
      double multiple = multipliers.value[i];
      for (int place = start[i], end = nonbasicEnd[i]; place < end; place++) {
        sums[index[place]] += multiple * value[place];
      }
    }
    entries.relist(matrix.columns);
  }

  /** Marks give an ascending list, so that later passes over a long row run forward in memory. */
  private void accumulateSparse() {
    double[] sums = entries.value;
    for (int k = 0; k < multipliers.count; k++) {
      int i = multipliers.index[k];
      double multiple = multipliers.value[i];
      for (int place = start[i], end = nonbasicEnd[i]; place < end; place++) {
        int j = index[place];
        sums[j] += multiple * value[place];
        touched[j >> 6] |= 1L << j;
      }
    }
    entries.relist(touched);
  }

  /** Swaps a column's entry with whichever entry of its row is at the target place. */
  private void move(int column, int entry, int target) {
    put(placeByRow[entry], index[target], placeByColumn[target]);
    put(target, column, entry);
  }

  private void put(int place, int column, int entry) {
    index[place] = column;
    value[place] = matrix.value[entry];
    placeByColumn[place] = entry;
    placeByRow[entry] = place;
  }
}
