package dev.midpath.simplex;

import java.util.Arrays;

/**
 * Changes to the working costs that keep the dual simplex feasible and off degenerate vertices.
 *
 * <p>Each cost moves by a small pseudo-random amount in the direction that makes its reduced cost
 * more feasible (Koberstein). The amounts depend only on the variable's number, so runs repeat.
 */
final class CostPerturbation {
  private static final double RELATIVE_SIZE = 5e-7;

  /** Logicals have no cost to speak of: theirs only breaks exact ties. */
  private static final double LOGICAL_SIZE = 1e-12;

  /** Set whenever a cost is changed. */
  boolean touched;

  private final Tableau tableau;
  private final SimplexForm form;

  CostPerturbation(Tableau tableau) {
    this.tableau = tableau;
    form = tableau.form;
  }

  void perturb(double strength) {
    touched = true;
    double base = strength * size();
    for (int j = 0; j < form.columns; j++) {
      tableau.cost[j] += direction(j) * base * (1 + fraction(j)) * (1 + Math.abs(form.cost[j]));
    }
    for (int j = form.columns; j < form.variables(); j++) {
      tableau.cost[j] += LOGICAL_SIZE * (0.5 - fraction(j));
    }
  }

  /**
   * Perturbs without moving the duals, so a basis that is nearly optimal stays so. A change to
   * basic costs would send many columns of a degenerate LP to their other bounds.
   */
  void perturbNonbasics() {
    double base = size();
    for (int j = 0; j < form.variables(); j++) {
      int state = tableau.state[j];
      if ((state == Tableau.AT_LOWER || state == Tableau.AT_UPPER)
          && tableau.lower[j] < tableau.upper[j]) {
        shift(
            j,
            tableau.reduced[j] + state * base * (1 + fraction(j)) * (1 + Math.abs(form.cost[j])));
      }
    }
  }

  /**
   * Makes every reduced cost feasible: a variable with two bounds moves to the other, and any other
   * has its cost shifted. The basic values must be recomputed afterwards.
   */
  void enforceDualFeasibility() {
    for (int j = 0; j < form.variables(); j++) {
      if (tableau.attractive(j)) {
        if (Double.isFinite(tableau.upper[j] - tableau.lower[j])) {
          tableau.rest(j, tableau.reduced[j] < 0);
        } else {
          int side = tableau.state[j] == Tableau.FREE ? 0 : tableau.state[j];
          shift(j, side * (1 + fraction(j)) * form.dualTolerance[j]);
        }
      }
    }
  }

  /** Shifts a nonbasic variable's cost so that its reduced cost becomes the given one. */
  void shift(int j, double reducedCost) {
    touched = true;
    tableau.cost[j] += reducedCost - tableau.reduced[j];
    tableau.reduced[j] = reducedCost;
  }

  /**
   * Shifts every cost so that the nonbasic variables get these reduced costs. Those of the logicals
   * are minus the duals. The duals must be recomputed afterwards.
   */
  void shiftAll(double[] reducedCosts) {
    touched = true;
    double[] duals = new double[form.rows()];
    Arrays.setAll(duals, i -> -reducedCosts[form.columns + i]);
    for (int j = 0; j < form.variables(); j++) {
      double reduced = tableau.state[j] == Tableau.BASIC ? 0 : reducedCosts[j];
      tableau.cost[j] = reduced + form.matrix.columnDot(j, duals);
    }
  }

  private double size() {
    double largest = 0;
    for (int j = 0; j < form.columns; j++) {
      largest = Math.max(largest, Math.abs(form.cost[j]));
    }
    return RELATIVE_SIZE * (largest > 100 ? Math.sqrt(Math.sqrt(largest)) : Math.max(1, largest));
  }

  private int direction(int j) {
    boolean hasLower = Double.isFinite(form.lower[j]);
    if (hasLower != Double.isFinite(form.upper[j])) {
      return hasLower ? 1 : -1;
    }
    if (!hasLower || form.lower[j] == form.upper[j]) {
      return 0;
    }
    return tableau.state[j] == Tableau.AT_UPPER ? -1 : 1;
  }

  /** A well-mixed number in [0, 1). */
  private static double fraction(int j) {
    long mixed = (j + 1L) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return ((mixed ^ (mixed >>> 32)) >>> 11) * 0x1p-53;
  }
}
