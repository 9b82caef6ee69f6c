package dev.midpath.ipm;

/**
 * Makes a starting point from the solution of a problem that has since changed.
 *
 * <p>An optimum lies on the boundary, where Newton steps are blocked at once. So x and y are kept,
 * but each pair of slack s and dual z is moved onto the central path of some μ: their difference
 * stays and their product becomes μ, which moves the smaller of the two and hardly the larger. A
 * step can absorb only changes that are small beside the pairs (Gondzio and Grothey), so μ follows
 * the infeasibility and the gap that the change has made.
 */
record Restart(StandardForm form, Barriers barriers, Iterate point) {
  /**
   * μ is this many times the disturbance per pair. On changed Netlib models anything from 10 to 30
   * does about as well; with less the iterates jam, and with more the start is as good as cold.
   */
  private static final double CAUTION = 20;

  /** In scaled units. A start any nearer the boundary saved no iterations. */
  private static final double LEAST_MU = 1e-4;

  /** Takes values and duals in the problem's units. A value of NaN stands for a new column. */
  void place(double[] x, double[] y) {
    double primalError = adopt(x, y);
    double dualError = 0;
    double gap = 0;
    for (int j = 0; j < form.columns; j++) {
      dualError += form.isFree(j) ? Math.abs(form.reducedCost(j, point.y)) : 0;
    }
    double slacks = 0;
    double duals = 0;
    for (int p = 0; p < barriers.count; p++) {
      primalError += Math.max(0, -point.slack[p]);
      dualError += Math.max(0, -point.dual[p]);
      point.slack[p] = Math.abs(point.slack[p]);
      point.dual[p] = Math.abs(point.dual[p]);
      gap += point.slack[p] * point.dual[p];
      slacks += Math.log1p(point.slack[p]);
      duals += Math.log1p(point.dual[p]);
    }
    int count = Math.max(1, barriers.count);
    // Geometric means, so that a few far bounds do not set the scale.
    double typicalSlack = Math.exp(slacks / count);
    double typicalDual = Math.exp(duals / count);
    double disturbance = gap + primalError * typicalDual + dualError * typicalSlack;
    centre(Math.max(LEAST_MU, CAUTION * disturbance / count));
  }

  /**
   * Sets x and y, with slack columns that satisfy their rows, and the slacks and duals that follow,
   * which may be negative. Returns the equations' total error.
   */
  double adopt(double[] x, double[] y) {
    form.scaleDuals(y, point.y);
    double[] error = form.rhs.clone();
    for (int j = 0; j < form.structurals; j++) {
      boolean known = !Double.isNaN(x[j]) && !form.isFixed(j);
      point.x[j] = known ? x[j] / form.columnUnit[j] : form.clamp(j, 0);
      form.matrix.addColumn(j, -point.x[j], error);
    }
    for (int j = form.structurals; j < form.columns; j++) {
      int i = form.matrix.index[form.matrix.start[j]];
      point.x[j] = form.isFixed(j) ? form.lower[j] : -error[i];
      error[i] += point.x[j];
    }
    form.moveTo(point.x);
    for (int p = 0; p < barriers.count; p++) {
      int j = barriers.column[p];
      double dual = barriers.sign[p] * form.reducedCost(j, point.y);
      point.slack[p] = barriers.distance(p, point.x);
      point.dual[p] = barriers.isBoxed(j) ? Math.max(0, dual) : dual;
    }
    double total = 0;
    for (double rowError : error) {
      total += Math.abs(rowError);
    }
    return total;
  }

  /** A pair whose product is above μ already is left as it is. */
  private void centre(double mu) {
    for (int p = 0; p < barriers.count; p++) {
      if (point.slack[p] * point.dual[p] < mu) {
        double difference = point.slack[p] - point.dual[p];
        double larger = (Math.abs(difference) + Math.sqrt(difference * difference + 4 * mu)) / 2;
        point.slack[p] = difference > 0 ? larger : mu / larger;
        point.dual[p] = difference > 0 ? mu / larger : larger;
      }
    }
  }
}
