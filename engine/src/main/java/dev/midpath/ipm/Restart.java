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
final class Restart {
  /**
   * μ is this many times the disturbance per pair. On changed Netlib models anything from 10 to 30
   * does about as well; with less the iterates jam, and with more the start is as good as cold.
   */
  private static final double CAUTION = 20;

  /** In scaled units. A start any nearer the boundary saved no iterations. */
  private static final double LEAST_MU = 1e-4;

  private final StandardForm form;
  private final Barriers barriers;
  private final Iterate point;

  Restart(StandardForm form, Barriers barriers, Iterate point) {
    this.form = form;
    this.barriers = barriers;
    this.point = point;
  }

  /** Takes values and duals in the problem's units. A value of NaN stands for a new column. */
  void place(double[] x, double[] y) {
    form.scaleDuals(y, point.y);
    double primalError = placeValues(form, x, point);
    double dualError = 0;
    double gap = 0;
    for (int j = 0; j < form.columns; j++) {
      dualError += form.isFree(j) ? Math.abs(reducedCost(j)) : 0;
    }
    double slacks = 0;
    double duals = 0;
    for (int p = 0; p < barriers.count; p++) {
      int j = barriers.column[p];
      double slack = barriers.distance(p, point.x);
      double dual = barriers.sign[p] * reducedCost(j);
      boolean boxed = barriers.ofLower[j] != Barriers.NONE && barriers.ofUpper[j] != Barriers.NONE;
      dual = boxed ? Math.max(0, dual) : dual;
      primalError += Math.max(0, -slack);
      dualError += Math.max(0, -dual);
      point.slack[p] = Math.abs(slack);
      point.dual[p] = Math.abs(dual);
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

  /** Sets x, with slack columns that satisfy their rows, and returns the equations' total error. */
  static double placeValues(StandardForm form, double[] x, Iterate point) {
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
    double total = 0;
    for (double rowError : error) {
      total += Math.abs(rowError);
    }
    return total;
  }

  private double reducedCost(int column) {
    return form.cost[column] - form.matrix.columnDot(column, point.y);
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
