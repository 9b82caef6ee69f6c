package dev.midpath.simplex;

import dev.midpath.linalg.lu.BasisFactor;

/** A tableau's basis with its factors, reduced costs and weights, to return to after a trial. */
final class Snapshot {
  private final Tableau tableau;
  private final BasisFactor.Mark factors;
  private final byte[] state;
  private final int[] basic;
  private final double[] value;
  private final double[] reduced;
  private final double[] rowWeight;

  Snapshot(Tableau tableau) {
    this.tableau = tableau;
    factors = tableau.factor.new Mark();
    state = new byte[tableau.state.length];
    basic = new int[tableau.basic.length];
    value = new double[state.length];
    reduced = new double[state.length];
    rowWeight = new double[basic.length];
  }

  void take() {
    factors.set();
    System.arraycopy(tableau.state, 0, state, 0, state.length);
    System.arraycopy(tableau.basic, 0, basic, 0, basic.length);
    System.arraycopy(tableau.value, 0, value, 0, value.length);
    System.arraycopy(tableau.reduced, 0, reduced, 0, reduced.length);
    System.arraycopy(tableau.rowWeight, 0, rowWeight, 0, rowWeight.length);
  }

  /** The bounds must already be what they were. The basic values are left stale. */
  void restore() {
    int rows = tableau.form.rows();
    System.arraycopy(state, 0, tableau.state, 0, state.length);
    for (int r = 0; r < rows; r++) {
      if (tableau.basic[r] != basic[r]) {
        tableau.row.follow(tableau.basic[r]);
        tableau.row.follow(basic[r]);
        tableau.positionOf[basic[r]] = r;
      }
    }
    System.arraycopy(basic, 0, tableau.basic, 0, basic.length);
    System.arraycopy(value, 0, tableau.value, 0, value.length);
    System.arraycopy(reduced, 0, tableau.reduced, 0, reduced.length);
    System.arraycopy(rowWeight, 0, tableau.rowWeight, 0, rowWeight.length);
    if (!factors.rollBack()) {
      tableau.discardFactors();
      tableau.refactor();
      tableau.computeDuals();
      take();
    }
  }
}
