package dev.midpath.simplex;

import dev.midpath.linalg.sparse.SparseVector;

/**
 * Dual steepest-edge pricing (Forrest and Goldfarb): the leaving position is the one whose
 * violation is largest relative to the norm of its row ρ of B⁻¹.
 *
 * <p>An exchange at r with solved column α turns ρᵢ into ρᵢ − (αᵢ/αᵣ) ρᵣ, so the squared norms
 * follow from one more solve, B⁻¹ρᵣ. The leaving row's own norm is known exactly each time, which
 * also mends weights that began as guesses.
 */
final class SteepestEdge {
  private static final double LEAST_WEIGHT = 1e-4;

  /** A position whose weight was below this share of the truth won its place unfairly. */
  private static final double FAIR_SHARE = 0.25;

  /** Thousands of guessed weights may be unfair in a row, and each costs a solve to find out. */
  private static final int MOST_TRIES = 16;

  private final Tableau tableau;
  private final Shortlist shortlist;
  private final SparseVector products;

  SteepestEdge(Tableau tableau) {
    this.tableau = tableau;
    shortlist = new Shortlist(tableau.basic.length);
    products = new SparseVector(tableau.basic.length);
  }

  /** Rates every position afresh. */
  void rateAll() {
    shortlist.reset(tableau.form.rows());
    for (int r = 0; r < tableau.form.rows(); r++) {
      rate(r);
    }
  }

  void rate(int position) {
    shortlist.set(position, merit(position));
  }

  private double merit(int position) {
    double violation = tableau.violation(position);
    return violation == 0 ? 0 : violation * violation / tableau.rowWeight[position];
  }

  /** Keeps a position from being chosen until it is next rated. */
  void exclude(int position) {
    shortlist.set(position, 0);
  }

  /** The leaving position, its row of B⁻¹ solved; {@link Shortlist#NONE} if all are feasible. */
  int choose() {
    int bestTried = Shortlist.NONE;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      int position = shortlist.best();
      if (position == Shortlist.NONE) {
        return position;
      }
      tableau.factor.solveLeaving(position, tableau.row.multipliers);
      double assumed = tableau.rowWeight[position];
      tableau.rowWeight[position] = tableau.row.multipliers.squaredNorm();
      if (!(assumed < FAIR_SHARE * tableau.rowWeight[position])) {
        return position;
      }
      rate(position);
      bestTried = tries == 0 || merit(position) > merit(bestTried) ? position : bestTried;
    }
    tableau.factor.solveLeaving(bestTried, tableau.row.multipliers);
    return bestTried;
  }

  /** Moves the basic values by −step α, and updates weights and ratings, before the exchange. */
  void update(int position, double step) {
    products.copyFrom(tableau.row.multipliers);
    tableau.factor.solve(products);
    SparseVector column = tableau.column;
    double[] weight = tableau.rowWeight;
    double inversePivot = 1 / column.value[position];
    double leavingWeight = weight[position];
    for (int k = 0; k < column.count; k++) {
      int r = column.index[k];
      double ratio = column.value[r] * inversePivot;
      double updated = weight[r] + ratio * (ratio * leavingWeight - 2 * products.value[r]);
      weight[r] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
      tableau.basicValue[r] -= step * column.value[r];
      rate(r);
    }
    weight[position] = Math.max(LEAST_WEIGHT, leavingWeight * inversePivot * inversePivot);
  }
}
