package dev.midpath.simplex;

import dev.midpath.core.Problem;
import dev.midpath.core.Scaling;
import java.util.Arrays;

/** Carries a simplex method's state over to a problem that has changed since it was solved. */
public final class Revision {
  /** The costs were scaled for their size, and may drift by this factor before that misleads. */
  private static final double TOLERATED_DRIFT = 16;

  private Revision() {}

  /** Changes bounds, limits and costs in place. False, with nothing done, if more has changed. */
  public static boolean apply(Simplex simplex, Problem before, Problem after) {
    if (after.matrix != before.matrix || after.offset != before.offset) {
      return false;
    }
    if (!Arrays.equals(before.cost, after.cost)) {
      if (!scalingSuits(simplex.tableau().form, after.cost)) {
        return false;
      }
      for (int j = 0; j < after.columns(); j++) {
        simplex.setCost(j, after.cost[j]);
      }
    }
    for (int j = 0; j < after.columns(); j++) {
      if (after.lower[j] != before.lower[j] || after.upper[j] != before.upper[j]) {
        simplex.setBounds(j, after.lower[j], after.upper[j]);
      }
    }
    for (int i = 0; i < after.rows(); i++) {
      if (after.rowLower[i] != before.rowLower[i] || after.rowUpper[i] != before.rowUpper[i]) {
        simplex.setBounds(after.columns() + i, after.rowLower[i], after.rowUpper[i]);
      }
    }
    return true;
  }

  private static boolean scalingSuits(SimplexForm form, double[] cost) {
    double[] scaled = new double[cost.length];
    Arrays.setAll(scaled, j -> cost[j] * form.unit[j]);
    double unit = Math.min(1, Scaling.typicalSize(scaled));
    return Math.max(unit / form.costUnit, form.costUnit / unit) <= TOLERATED_DRIFT;
  }
}
