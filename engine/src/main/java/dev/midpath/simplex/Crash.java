package dev.midpath.simplex;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import java.util.Arrays;

/**
 * Improves the all-logical basis by a triangular set of structural columns (after Bixby).
 *
 * <p>The logical of an equation has no room to move, so nearly all of them must leave the basis.
 * Columns are offered freest and shortest first. One takes an equation's place if its entry there
 * is among its largest and no column taken before has an entry in that row, which keeps the basis
 * triangular and well conditioned.
 */
final class Crash {
  private static final double PIVOT_SHARE = 0.5;

  private Crash() {}

  /**
   * @param keepDuals whether to pass over bounded columns with a cost. The duals then stay zero, so
   *     the crash costs the dual simplex none of its feasibility.
   */
  static void apply(Tableau tableau, boolean keepDuals) {
    SimplexForm form = tableau.form;
    ExtensibleMatrix matrix = form.matrix;
    boolean[] touched = new boolean[form.rows()];
    for (long ranked : rankedColumns(form, keepDuals)) {
      int j = (int) ranked;
      int row = pivotRow(form, j, touched);
      if (row >= 0) {
        tableau.state[j] = Tableau.BASIC;
        tableau.rest(form.columns + row, false);
        for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
          touched[matrix.index[k]] = true;
        }
      }
    }
  }

  /** Each column's number, in the low half, under its count of bounds and its length. */
  private static long[] rankedColumns(SimplexForm form, boolean keepDuals) {
    long[] ranked = new long[form.columns];
    int count = 0;
    for (int j = 0; j < form.columns; j++) {
      int bounds =
          (Double.isFinite(form.lower[j]) ? 1 : 0) + (Double.isFinite(form.upper[j]) ? 1 : 0);
      long length = Math.min(1 << 20, form.matrix.start[j + 1] - form.matrix.start[j]);
      if (form.lower[j] < form.upper[j] && !(keepDuals && bounds > 0 && form.cost[j] != 0)) {
        ranked[count++] = (long) bounds << 56 | length << 32 | j;
      }
    }
    Arrays.sort(ranked, 0, count);
    return Arrays.copyOf(ranked, count);
  }

  private static int pivotRow(SimplexForm form, int j, boolean[] touched) {
    ExtensibleMatrix matrix = form.matrix;
    double largest = 0;
    double best = 0;
    int row = -1;
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      int i = matrix.index[k];
      double size = Math.abs(matrix.value[k]);
      largest = Math.max(largest, size);
      boolean equation = form.lower[form.columns + i] == form.upper[form.columns + i];
      if (equation && !touched[i] && size > best) {
        best = size;
        row = i;
      }
    }
    return best >= PIVOT_SHARE * largest ? row : -1;
  }
}
