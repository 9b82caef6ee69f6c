package dev.midpath.mip.separate;

import dev.midpath.linalg.sparse.SparseVector;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.simplex.Tableau;

/**
 * Gomory's mixed-integer cuts, as roundings of the tableau rows of fractional basic variables.
 *
 * <p>A row of B⁻¹ only supplies weights, and the sum is formed again from the LP's own rows. Any
 * weights give a true equation, so inaccurate factors can weaken a cut but not falsify it. The
 * divisor one gives Gomory's cut, and another is taken only if it cuts deeper.
 */
final class GomorySeparator implements CutFamily, RowPath.Attempt {
  private static final double LEAST_FRACTIONALITY = 0.01;
  private static final int MOST_ROWS = 200;

  /** Weights below this share of the largest are noise. */
  private static final double LEAST_WEIGHT = 1e-11;

  private final Vertex vertex;
  private final CutCollector collector;
  private final RowSum sum;
  private final MirRounding rounding;
  private final double[] score;

  GomorySeparator(Vertex vertex, CutCollector collector, RowSum sum, MirRounding rounding) {
    this.vertex = vertex;
    this.collector = collector;
    this.sum = sum;
    this.rounding = rounding;
    score = new double[vertex.mostRows];
  }

  @Override
  public void separate() {
    Tableau tableau = vertex.simplex().tableau();
    for (int r = 0; r < vertex.rows; r++) {
      int j = tableau.basic[r];
      double fractionality = vertex.fractionality(j);
      score[r] =
          fractionality < LEAST_FRACTIONALITY ? 0 : fractionality + (j < vertex.columns ? 1 : 0);
    }
    int[] order = vertex.ranking.descending(score, vertex.rows);
    for (int k = 0; k < Math.min(MOST_ROWS, vertex.rows) && !collector.spent(); k++) {
      if (score[order[k]] > 0 && aggregate(tableau, order[k])) {
        cuts(sum, 1);
      }
    }
  }

  @Override
  public boolean cuts(RowSum tableauRow, double sign) {
    return rounding.row.load(tableauRow, sign, true) && rounding.offerBest(CutKind.GOMORY);
  }

  /** Forms the tableau row of a position, in the problem's units, unless it is far too long. */
  private boolean aggregate(Tableau tableau, int position) {
    tableau.solveRow(position);
    vertex.chargeSimplex();
    if (tableau.row.entries.count > 4L * collector.longestCut()) {
      return false;
    }
    SparseVector weights = tableau.row.multipliers;
    double[] unit = tableau.form.unit;
    double least = LEAST_WEIGHT * Math.sqrt(weights.squaredNorm());
    sum.clear();
    for (int k = 0; k < weights.count; k++) {
      int i = weights.index[k];
      if (Math.abs(weights.value[i]) > least) {
        sum.addRow(i, -weights.value[i] * unit[tableau.basic[position]] / unit[vertex.columns + i]);
      }
    }
    return true;
  }
}
