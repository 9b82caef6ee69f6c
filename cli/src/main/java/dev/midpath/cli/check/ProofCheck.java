package dev.midpath.cli.check;

import dev.midpath.Model;
import dev.midpath.Variable;
import dev.midpath.io.TextFiles;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Checks duals, a Farkas ray or an unbounded ray.
 *
 * <p>For any multipliers y and any feasible x, cᵀx = yᵀ(Ax) + dᵀx with d = c − Aᵀy. Each term is at
 * least its multiplier times the limit that its sign selects, so their sum bounds the objective.
 * With c = 0, a positive sum shows that no x is feasible. A multiplier that selects a missing limit
 * spoils the argument; in doubles a few always do by a hair, so their size is what is reported.
 *
 * <p>A convex objective lies above its tangent at the solution s. So the same argument holds with
 * the gradient c + Qs for c, and the bound lowered by ½ sᵀQs.
 */
public final class ProofCheck {
  /**
   * A ray has no scale, so its flaws are measured against their terms' sizes, and allowed this much
   * of the tolerance. By default the proof is then exact for data within 1e-9 of the model's.
   */
  private static final BigDecimal RAY_SHARE = new BigDecimal("1e-3");

  /**
   * Rounding true duals to doubles moves a reduced cost by a share of its terms' sizes. This much
   * of the tolerance is allowed for that, which makes 1e-11 by default.
   */
  private static final BigDecimal ROUNDING_SHARE = new BigDecimal("1e-5");

  private final ExactModel model;
  private final Model stated;
  private final BigDecimal tolerance;
  private final Findings findings;

  /** 1 when minimising and −1 when maximising. */
  private final int sense;

  public ProofCheck(ExactModel model, double tolerance, Findings findings) {
    this.model = model;
    this.stated = model.model;
    this.tolerance = BigDecimal.valueOf(tolerance);
    this.findings = findings;
    sense = stated.isMaximising() ? -1 : 1;
  }

  /** Checks a proof, with the solution that was checked before it if there was one. */
  public void run(Proof proof, double @Nullable [] x) {
    if (stated.variables().stream().anyMatch(Variable::isSemiContinuous)
        || !stated.orderedSets().isEmpty()
        || stated.rows().stream().anyMatch(row -> row.indicator().isPresent())) {
      findings.refute(
          "A proof does not cover ordered sets, indicators or semi-continuous columns.");
      return;
    }
    if (stated.objectiveFunction().isPresent()
        || stated.rows().stream().anyMatch(row -> row.function().isPresent())) {
      findings.refute("A proof cannot be verified for a model with nonlinear functions.");
      return;
    }
    switch (proof.kind) {
      case DUALS -> checkDuals(proof.values, x);
      case FARKAS -> checkFarkas(proof.values);
      case RAY -> checkRay(proof.values, x != null);
    }
  }

  private void checkDuals(double[] duals, double @Nullable [] x) {
    findings.claim(x == null ? "bounded" : "optimal");
    if (!model.quadratic.isZero() && !hasTangent(x)) {
      return;
    }
    double[] point = x == null ? new double[model.columns.size()] : x;
    Violations violations = findings.open("duals");
    double[] y = usable(duals, sense);
    for (int i = 0; i < y.length; i++) {
      int row = i;
      violations.note(
          new BigDecimal(y[row] == 0 ? Math.abs(duals[row]) : 0),
          tolerance,
          () -> model.rowName(row),
          () -> "its dual prices a limit that it does not have");
    }
    ExactModel.Sums reduced = model.reducedCosts(sense, y);
    ExactModel.Sums product = model.hessianTimes(point);
    for (int j = 0; j < product.value.length; j++) {
      reduced.add(j, BigDecimal.valueOf(sense), product, j);
    }
    BigDecimal bound = rowPart(y);
    for (int j = 0; j < reduced.value.length; j++) {
      BigDecimal weight = reduced.size[j].multiply(ROUNDING_SHARE).add(BigDecimal.ONE);
      bound = bound.add(columnPart(j, reduced.value[j], point[j], weight, violations));
    }
    bound =
        bound.multiply(BigDecimal.valueOf(sense)).add(new BigDecimal(stated.objectiveConstant()));
    bound = bound.subtract(ExactModel.quadraticPart(point, product).value[0]);
    findings.bound = violations.count() == 0 ? bound.doubleValue() : Double.NaN;
    if (x != null && violations.count() == 0) {
      checkGap(model.objective(x, product).value[0], bound);
    }
  }

  /** Whether there is a tangent that bounds the objective. If not, the proof is refuted. */
  private boolean hasTangent(double @Nullable [] x) {
    if (x == null) {
      findings.refute("With a quadratic objective, duals prove a bound only with their solution.");
      return false;
    }
    return new ConvexityCheck(model, sense, tolerance.doubleValue(), findings).run();
  }

  private void checkGap(BigDecimal objective, BigDecimal bound) {
    BigDecimal gap = objective.subtract(bound).abs();
    if (gap.compareTo(tolerance.multiply(objective.abs().max(BigDecimal.ONE))) > 0) {
      findings.refute("The duals leave a gap of " + TextFiles.exactly(gap.doubleValue()) + ".");
    }
  }

  private void checkFarkas(double[] multipliers) {
    findings.claim("infeasible");
    Violations violations = findings.open("ray");
    double[] y = usable(multipliers, 1);
    ExactModel.Sums reduced = model.reducedCosts(0, y);
    BigDecimal margin = rowPart(y);
    for (int j = 0; j < reduced.value.length; j++) {
      BigDecimal weight = reduced.size[j].multiply(RAY_SHARE);
      margin = margin.add(columnPart(j, reduced.value[j], 0, weight, violations));
    }
    if (margin.signum() <= 0) {
      findings.refute("The weighted sum of the rows is no contradiction.");
    } else if (violations.count() == 0) {
      String size = TextFiles.exactly(margin.doubleValue());
      findings.remark("The weighted sum of the rows falls short by " + size + " at best.");
    }
  }

  private void checkRay(double[] ray, boolean hasPoint) {
    findings.claim(hasPoint ? "unbounded" : "unbounded_if_feasible");
    Violations violations = findings.open("ray");
    for (int j = 0; j < ray.length; j++) {
      checkDrift(new BigDecimal(ray[j]), BigDecimal.ZERO, model.columns, j, violations);
    }
    ExactModel.Sums drift = model.times(ray);
    BigDecimal share = tolerance.multiply(RAY_SHARE);
    for (int i = 0; i < drift.value.length; i++) {
      checkDrift(drift.value[i], share.multiply(drift.size[i]), model.rows, i, violations);
    }
    ExactModel.Sums slope = slopeAlong(ray, share, violations);
    BigDecimal gain = slope.value[0].multiply(BigDecimal.valueOf(-sense));
    if (gain.compareTo(share.multiply(slope.size[0])) <= 0) {
      findings.refute("The objective does not improve along the ray.");
    }
  }

  /**
   * The slope along a ray d at x is cᵀd + xᵀQd. It is the same everywhere if Qd is zero in each
   * column that is not fixed.
   */
  private ExactModel.Sums slopeAlong(double[] ray, BigDecimal share, Violations violations) {
    ExactModel.Sums slope = model.cost(ray);
    ExactModel.Sums bend = model.hessianTimes(ray);
    for (int j = 0; j < bend.value.length; j++) {
      int column = j;
      double lower = model.columns.lower(column);
      if (model.isOpen(column)) {
        violations.note(
            bend.value[column].abs(),
            share.multiply(bend.size[column]),
            () -> model.columnName(column),
            () -> "the objective's derivative by it changes along the ray");
      } else if (Double.isFinite(lower)) {
        slope.add(0, new BigDecimal(lower), bend, column);
      }
    }
    return slope;
  }

  private static void checkDrift(
      BigDecimal drift, BigDecimal allowed, Axis limits, int index, Violations violations) {
    double limit = drift.signum() > 0 ? limits.upper(index) : limits.lower(index);
    if (Double.isFinite(limit)) {
      violations.note(
          drift.abs(),
          allowed,
          () -> limits.name(index),
          () -> "the ray runs into its limit " + TextFiles.exactly(limit));
    }
  }

  /** The multipliers for minimising, with zero for each that selects a missing limit. */
  private double[] usable(double[] given, int sign) {
    double[] y = new double[given.length];
    for (int i = 0; i < y.length; i++) {
      double multiplier = sign * given[i];
      y[i] = Double.isFinite(selected(model.rows, i, multiplier > 0)) ? multiplier : 0;
    }
    return y;
  }

  private BigDecimal rowPart(double[] y) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < y.length; i++) {
      if (y[i] != 0) {
        sum =
            sum.add(
                new BigDecimal(y[i]).multiply(new BigDecimal(selected(model.rows, i, y[i] > 0))));
      }
    }
    return sum;
  }

  /** A column's term in the bound. Where the bound is missing, {@code fallback} stands in. */
  private BigDecimal columnPart(
      int column, BigDecimal reduced, double fallback, BigDecimal weight, Violations violations) {
    double limit = selected(model.columns, column, reduced.signum() > 0);
    if (Double.isInfinite(limit)) {
      violations.note(
          reduced.abs(),
          tolerance.multiply(weight),
          () -> model.columnName(column),
          () -> "its reduced cost prices a bound that it does not have");
    }
    return reduced.multiply(new BigDecimal(Double.isInfinite(limit) ? fallback : limit));
  }

  private static double selected(Axis limits, int index, boolean positive) {
    return positive ? limits.lower(index) : limits.upper(index);
  }
}
