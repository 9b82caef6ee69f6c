package dev.midpath.bench.hunt;

import dev.midpath.Result;
import dev.midpath.Status;
import dev.midpath.bench.hunt.Specimen.Column;
import dev.midpath.bench.hunt.Specimen.Constraint;
import java.util.Arrays;

/**
 * Checks what a result says about its own solution, under a quadratic objective: its value, and for
 * a QP's optimum that the duals prove it. All is reckoned in the oracle's units, and minimising.
 */
final class QuadraticAudit {
  private static final double ALLOWED = 10 * Judge.TOLERANCE;

  /** The sums here are in doubles, and round as the solver's do. */
  private static final double ROUNDING = 10 * Judge.ROUNDING;

  private final Specimen specimen;
  private final Result result;
  private final double[] x;
  private final double[] gradient;

  /** For each column, the sum of the sizes of the terms in its reduced cost. */
  private final double[] size;

  private double objective;
  private double objectiveSize;

  QuadraticAudit(Specimen specimen, Result result) {
    this.specimen = specimen;
    this.result = result;
    x = result.values();
    Arrays.setAll(x, j -> x[j] * specimen.columns.get(j).scale);
    gradient = new double[x.length];
    size = new double[x.length];
    objective = specimen.constant;
    for (int j = 0; j < x.length; j++) {
      double cost = specimen.columns.get(j).cost;
      gradient[j] = cost;
      size[j] = Math.abs(cost);
      for (int i = 0; i < x.length; i++) {
        gradient[j] += specimen.hessian[j][i] * x[i];
        size[j] += Math.abs(specimen.hessian[j][i] * x[i]);
      }
      objective += (cost + gradient[j]) / 2 * x[j];
      objectiveSize += size[j] * Math.abs(x[j]);
    }
  }

  /** Empty if there is none. Call it once. */
  String flaw() {
    if (!(Math.abs(specimen.signed(result.objective()) - objective) <= slack())) {
      return "the solution's objective is " + specimen.signed(objective);
    }
    if (!specimen.isContinuous() || result.status() != Status.OPTIMAL) {
      return "";
    }
    return result.hasDuals() ? flawOfDuals() : "it has no duals";
  }

  private String flawOfDuals() {
    double[] dual = result.duals();
    double[] reduced = result.reducedCosts();
    Arrays.setAll(dual, i -> specimen.signed(dual[i]) * specimen.rows.get(i).scale);
    Arrays.setAll(reduced, j -> specimen.signed(reduced[j]) / specimen.columns.get(j).scale);
    double gap = 0;
    for (int j = 0; j < x.length; j++) {
      double residual = gradient[j] - reduced[j];
      for (int i = 0; i < dual.length; i++) {
        double term = dual[i] * specimen.rows.get(i).coefficient[j];
        residual -= term;
        size[j] += Math.abs(term);
      }
      if (!isNegligible(residual, j)) {
        return "the reduced cost of x" + j + " does not follow from the gradient and the duals";
      }
      Column column = specimen.columns.get(j);
      if (!isNegligible(reduced[j], j)) {
        gap += gap(reduced[j], x[j], Math.abs(x[j]), column.lower, column.upper);
      }
    }
    for (int i = 0; i < dual.length; i++) {
      gap += gapOfRow(specimen.rows.get(i), dual[i]);
    }
    return gap <= slack() ? "" : "the duals leave a gap of " + gap;
  }

  private double gapOfRow(Constraint row, double dual) {
    double activity = 0;
    double terms = 0;
    boolean negligible = true;
    for (int j = 0; j < x.length; j++) {
      activity += row.coefficient[j] * x[j];
      terms += Math.abs(row.coefficient[j] * x[j]);
      negligible &= isNegligible(dual * row.coefficient[j], j);
    }
    return negligible ? 0 : gap(dual, activity, terms, row.lower, row.upper);
  }

  /** A multiplier times the distance to the limit that it prices, which may be missing. */
  private static double gap(
      double multiplier, double value, double terms, double lower, double upper) {
    double distance = multiplier > 0 ? value - lower : upper - value;
    return Math.abs(multiplier) * Math.max(0, distance - ROUNDING * terms);
  }

  /** As a part of a column's reduced cost: beside its terms, or in either side's units. */
  private boolean isNegligible(double part, int column) {
    double unit = Math.max(1, 1 / specimen.columns.get(column).scale);
    return Math.abs(part) <= ALLOWED * Math.max(unit, size[column]);
  }

  private double slack() {
    return ALLOWED * Math.max(1, Math.abs(objective)) + ROUNDING * objectiveSize;
  }
}
