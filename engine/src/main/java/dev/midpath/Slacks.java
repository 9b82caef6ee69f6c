package dev.midpath;

import dev.midpath.model.ModelData;

/**
 * Lets a stand-in's rows and bounds be violated, and sums the violations by their weights.
 *
 * <p>A soft side of a row gets a slack. A soft bound becomes a row first.
 */
final class Slacks {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** The price of a unit below a lower limit, and above an upper one. Infinity keeps that limit. */
  record Weights(double below, double above) {}

  private final StandIn standIn;
  private final ModelData model;
  private Expression total = Expression.constant(0);

  Slacks(StandIn standIn) {
    this.standIn = standIn;
    model = ModelData.behind(standIn.copy);
  }

  Expression total() {
    return total;
  }

  void soften(Row row, Weights weights) {
    Row upperSide = row.lower() > row.upper() ? splitOffUpperSide(row) : row;
    if (isSoft(row.lower(), weights.below)) {
      row.term(1, addSlack(row + " below", weights.below));
    }
    if (isSoft(upperSide.upper(), weights.above)) {
      upperSide.term(-1, addSlack(row + " above", weights.above));
    }
  }

  void soften(Variable variable, Weights weights) {
    double lower = variable.lower();
    double upper = variable.upper();
    boolean softLower = isSoft(lower, weights.below);
    boolean softUpper = isSoft(upper, weights.above);
    if (!softLower && !softUpper) {
      return;
    }
    boolean isIndicator = model.isIndicator(variable.index());
    double least = softLower ? (isIndicator ? 0 : -INF) : lower;
    double most = softUpper ? (isIndicator ? 1 : INF) : upper;
    Row bounds =
        standIn.addRow(
            variable.name(), variable.between(softLower ? lower : -INF, softUpper ? upper : INF));
    variable.bounds(least, most);
    if (variable.isSemiContinuous() && (lower > 0 || upper < 0)) {
      // Zero stays free of charge.
      Variable isOn = standIn.addVariable(variable + " is on", 0, 1).integer(true);
      bounds.onlyIf(isOn, 1);
      standIn.addRow(variable + " is off", variable.equalTo(0)).onlyIf(isOn, 0);
    }
    soften(bounds, weights);
  }

  /** Limits that cross cannot share a row, since no slack would bring its sum between them. */
  private Row splitOffUpperSide(Row row) {
    Row twin = standIn.addRow(row + " upper", Expression.constant(0).atMost(row.upper()));
    row.terms().forEach((variable, coefficient) -> twin.term(coefficient, variable));
    row.indicator().ifPresent(on -> twin.onlyIf(on.binary(), on.value()));
    model.nonlinear.set(twin.index(), model.nonlinear.byRow().get(row.index()));
    row.atMost(INF);
    return twin;
  }

  private Variable addSlack(String name, double weight) {
    Variable slack = standIn.addVariable(name, 0, INF);
    total = total.withTerm(weight, slack);
    return slack;
  }

  static boolean isSoft(double limit, double weight) {
    return Double.isFinite(limit) && Double.isFinite(weight);
  }
}
