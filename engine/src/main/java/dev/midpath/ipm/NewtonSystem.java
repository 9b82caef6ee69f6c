package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import java.util.Arrays;

/**
 * Newton directions for the optimality conditions at one iterate.
 *
 * <p>A direction removes all three {@link Residuals} and changes each product of slack s and dual z
 * by a chosen amount t, to first order: z ds + s dz = t. Eliminating ds and dz leaves the system of
 * {@link KktSystem}, with Θ⁻¹ the sum of z / s over a column's barriers, plus its diagonal entry of
 * Q.
 */
final class NewtonSystem {
  /** Added to Θ⁻¹ at first. As a proximal term it shortens steps without moving the optimum. */
  private static final double FIRST_PROXIMAL = 1e-12;

  private static final double LEAST_PROXIMAL = 1e-20;
  private static final double USUAL_MOST_PROXIMAL = 1e-8;

  /**
   * The term leaves a dual residual of itself times the step. While that is harmless, as it is once
   * x has settled, the term may grow further, so that the last primal errors can be refined away.
   */
  private static final double MOST_PROXIMAL = 1e-4;

  private static final double HARMLESS_DUAL_ERROR = 1e-9;

  /**
   * A free column has no barrier to give it a Θ. It gets that of a centred column whose bound lies
   * this many times its own size away, which vanishes with μ as a basic column's does.
   */
  private static final double FREE_DISTANCE = 10;

  /** Less than this of a primal residual is rounding, for which no δ is too large. */
  private static final double LEAST_LEFT = 1e-14;

  /** A direction may leave this share of the residual that it is meant to remove. */
  private static final double ERROR_SHARE = 1e-2;

  /** Errors below this, in scaled units, are not worth refining away. */
  private static final double ERROR_FLOOR = 1e-11;

  /**
   * While μ is large the floor rises to this share of it, up to a limit. Later steps remove such an
   * error along with μ, and long rows would otherwise have their rounding refined at every step.
   */
  private static final double EARLY_FLOOR_SHARE = 1e-6;

  private static final double MOST_EARLY_FLOOR = 1e-9;

  /** The ratio tests at the iterate that was last factored. */
  final RatioTest slacks;

  final RatioTest duals;

  private final StandardForm form;
  private final Barriers barriers;
  private final Iterate point;
  private final Residuals residuals;
  private final KktSystem kkt;
  private final Sweeps sweeps;
  private final Partials largestChanges;
  private final Partials squaredChanges;
  private final Chunks.Pass thetaPass = this::findTheta;
  private final Chunks.Pass rhsPass = this::buildDualRhs;
  private final Chunks.Pass recoverPass = this::recoverBarriers;
  private final Chunks.Pass changePass = this::measureChange;

  // The arguments of the passes, which cannot capture them without allocating.
  private Chunks.Pass aim = Chunks.NOTHING;
  private Chunks.Pass review = Chunks.NOTHING;
  private double[] target;
  private Iterate direction;

  private double proximal;
  private double usualMostProximal;

  NewtonSystem(
      StandardForm form,
      Barriers barriers,
      Iterate point,
      Residuals residuals,
      KktSystem kkt,
      Sweeps sweeps) {
    this.form = form;
    this.barriers = barriers;
    this.point = point;
    this.residuals = residuals;
    this.kkt = kkt;
    this.sweeps = sweeps;
    slacks = new RatioTest(point.slack, barriers, sweeps);
    duals = new RatioTest(point.dual, barriers, sweeps);
    largestChanges = new Partials(sweeps.columns);
    squaredChanges = new Partials(sweeps.columns);
    target = point.slack;
    direction = point;
  }

  void reset() {
    reset(FIRST_PROXIMAL);
  }

  void reset(double firstProximal) {
    proximal = firstProximal;
    usualMostProximal = Math.max(USUAL_MOST_PROXIMAL, firstProximal);
    kkt.reset();
  }

  /**
   * Adapts the proximal term to the direction just taken. It grows when Θ spans too many orders of
   * magnitude for refinement to succeed, and shrinks when it, more than the barriers, is what holds
   * x back, as it does when the optimum lies far away.
   */
  void adaptProximal(Iterate taken) {
    direction = taken;
    sweeps.columns.run(changePass);
    if (kkt.refinementFellShort()) {
      double harmless = HARMLESS_DUAL_ERROR / largestChanges.max();
      double most = Math.max(usualMostProximal, Math.min(MOST_PROXIMAL, harmless));
      proximal = Math.min(most, 100 * proximal);
    } else if (proximal * squaredChanges.sum() > residuals.complementarity) {
      proximal = Math.max(LEAST_PROXIMAL, proximal / 10);
    }
    if (!form.isLinear()) {
      adaptDualProximal();
    }
  }

  /**
   * With both terms, a step is one of the proximal method of multipliers, centred at the iterate
   * (Pougkakiotis and Gondzio). It leaves δ dy of the primal residual, so δ shrinks while that is a
   * notable share. Nearly dependent rows, whose duals must grow huge, need it to all but vanish.
   */
  private void adaptDualProximal() {
    double left = kkt.dualProximal * sweeps.arrays.maxAbs(0, form.rows, direction.y);
    if (left > Math.max(LEAST_LEFT, ERROR_SHARE * residuals.primalNorm)) {
      kkt.dualProximal = Math.max(LEAST_PROXIMAL, kkt.dualProximal / 100);
    }
  }

  private void measureChange(int chunk, int from, int to) {
    largestChanges.set(chunk, sweeps.arrays.maxAbs(from, to, direction.x));
    squaredChanges.set(chunk, sweeps.arrays.dot(from, to, direction.x, direction.x));
  }

  /** Factors the system at the current iterate; false if the deadline came first. */
  boolean factor(Deadline deadline) {
    sweeps.columns.run(thetaPass);
    return kkt.factor(deadline);
  }

  private void findTheta(int chunk, int from, int to) {
    slacks.invert(chunk);
    duals.invert(chunk);
    double[] theta = kkt.theta;
    Arrays.fill(theta, from, to, 0);
    for (int p = barriers.first[chunk], end = barriers.first[chunk + 1]; p < end; p++) {
      theta[barriers.column[p]] += point.dual[p] * slacks.inverse[p];
    }
    double[] curvature = form.curvature.diagonal;
    for (int j = from; j < Math.min(to, curvature.length); j++) {
      theta[j] += form.isFixed(j) ? 0 : curvature[j];
    }
    for (int j = from; j < to; j++) {
      if (theta[j] > 0) {
        theta[j] = 1 / (theta[j] + proximal);
      } else if (!form.isFixed(j)) {
        double distance = FREE_DISTANCE * (1 + Math.abs(point.x[j]));
        theta[j] = 1 / (residuals.complementarity / (distance * distance) + proximal);
      }
    }
  }

  /**
   * Finds the direction that changes the products by these amounts, from the factor alone.
   *
   * @param aim fills a chunk's part of the amounts
   * @param review may read its part of the result
   */
  void solve(Chunks.Pass aim, double[] productChange, Iterate result, Chunks.Pass review) {
    take(aim, productChange, result, review);
    kkt.solve(rhsPass, residuals.row, direction.x, direction.y, recoverPass);
  }

  /** Refines the direction that was found for these amounts, and reviews it again if it changes. */
  void refine(double[] productChange, Iterate result, Chunks.Pass review) {
    take(Chunks.NOTHING, productChange, result, review);
    double early = Math.min(MOST_EARLY_FLOOR, EARLY_FLOOR_SHARE * residuals.complementarity);
    double primalError = Math.max(Math.max(ERROR_FLOOR, early), ERROR_SHARE * residuals.primalNorm);
    double dualError = Math.max(ERROR_FLOOR, ERROR_SHARE * residuals.dualNorm);
    kkt.refine(
        rhsPass, residuals.row, direction.x, direction.y, recoverPass, primalError, dualError);
  }

  private void take(Chunks.Pass aim, double[] productChange, Iterate result, Chunks.Pass review) {
    this.aim = aim;
    this.review = review;
    target = productChange;
    direction = result;
  }

  private void buildDualRhs(int chunk, int from, int to) {
    aim.run(chunk, from, to);
    double[] f = kkt.f;
    System.arraycopy(residuals.dual, from, f, from, to - from);
    for (int p = barriers.first[chunk], end = barriers.first[chunk + 1]; p < end; p++) {
      double change = (target[p] - point.dual[p] * residuals.bound[p]) * slacks.inverse[p];
      f[barriers.column[p]] -= barriers.sign[p] * change;
    }
  }

  private void recoverBarriers(int chunk, int from, int to) {
    for (int p = barriers.first[chunk], end = barriers.first[chunk + 1]; p < end; p++) {
      double slackChange = barriers.sign[p] * direction.x[barriers.column[p]] + residuals.bound[p];
      direction.slack[p] = slackChange;
      direction.dual[p] = (target[p] - point.dual[p] * slackChange) * slacks.inverse[p];
    }
    review.run(chunk, from, to);
  }
}
