package dev.midpath.simplex;

import dev.midpath.linalg.sparse.SparseVector;

/** The multipliers that combine the problem's own rows into a basic column's row of the tableau. */
public final class InverseRow {
  /** Entries below this share of the largest, in the scaled problem, are rounding errors. */
  private static final double NOISE = 1e-13;

  /** By row and unscaled, up to a common factor. Valid until the next {@link #solve}. */
  public final SparseVector multipliers;

  private final SparseVector scaled;

  public InverseRow(int rows) {
    multipliers = new SparseVector(rows);
    scaled = new SparseVector(rows);
  }

  /** The tableau's factors must be those of its basis, as they are at an optimum. */
  public void solve(Tableau tableau, int basicColumn) {
    tableau.factor.solveLeaving(tableau.positionOf[basicColumn], scaled);
    double largest = 0;
    for (int k = 0; k < scaled.count; k++) {
      largest = Math.max(largest, Math.abs(scaled.value[scaled.index[k]]));
    }
    multipliers.clear();
    for (int k = 0; k < scaled.count; k++) {
      int i = scaled.index[k];
      if (Math.abs(scaled.value[i]) > NOISE * largest
          && tableau.state[tableau.form.columns + i] != Tableau.BASIC) {
        multipliers.add(i, scaled.value[i] * tableau.form.dualUnit(i));
      }
    }
  }
}
