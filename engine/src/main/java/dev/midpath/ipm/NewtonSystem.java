package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.linalg.dense.ArrayKernels;
import java.util.Arrays;

/**
 * Newton directions for the optimality conditions at one iterate.
 *
 * <p>A direction removes all three {@link Residuals} and changes each product of slack s and dual z
 * by a chosen amount t, to first order: z ds + s dz = t. Eliminating ds and dz leaves the system of
 * {@link KktSolver}, with Θ⁻¹ the sum of z / s over a column's barriers.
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

  private final StandardForm form;
  private final Barriers barriers;
  private final Iterate point;
  private final Residuals residuals;
  private final KktSolver kkt;
  private final ArrayKernels arrays;
  private final double[] inverseSlack;
  private final double[] inverseDual;
  private final double[] dualRhs;
  private double proximal;

  NewtonSystem(
      StandardForm form,
      Barriers barriers,
      Iterate point,
      Residuals residuals,
      KktSolver kkt,
      ArrayKernels arrays) {
    this.form = form;
    this.barriers = barriers;
    this.point = point;
    this.residuals = residuals;
    this.kkt = kkt;
    this.arrays = arrays;
    inverseSlack = new double[barriers.capacity()];
    inverseDual = new double[barriers.capacity()];
    dualRhs = new double[form.columns];
  }

  void reset() {
    proximal = FIRST_PROXIMAL;
  }

  /**
   * Adapts the proximal term to the direction just taken. It grows when Θ spans too many orders of
   * magnitude for refinement to succeed, and shrinks when it, more than the barriers, is what holds
   * x back, as it does when the optimum lies far away.
   */
  void adaptProximal(Iterate direction) {
    if (kkt.refinementFellShort()) {
      double harmless = HARMLESS_DUAL_ERROR / arrays.maxAbs(form.columns, direction.x);
      double most = Math.max(USUAL_MOST_PROXIMAL, Math.min(MOST_PROXIMAL, harmless));
      proximal = Math.min(most, 100 * proximal);
    } else if (proximal * arrays.dot(form.columns, direction.x, direction.x)
        > residuals.complementarity) {
      proximal = Math.max(LEAST_PROXIMAL, proximal / 10);
    }
  }

  /** Factors the system at the current iterate; false if the deadline came first. */
  boolean factor(Deadline deadline) {
    arrays.invert(barriers.count, point.slack, inverseSlack);
    arrays.invert(barriers.count, point.dual, inverseDual);
    double[] theta = kkt.theta;
    Arrays.fill(theta, 0);
    for (int p = 0; p < barriers.count; p++) {
      theta[barriers.column[p]] += point.dual[p] * inverseSlack[p];
    }
    for (int j = 0; j < form.columns; j++) {
      if (theta[j] > 0) {
        theta[j] = 1 / (theta[j] + proximal);
      } else if (!form.isFixed(j)) {
        double distance = FREE_DISTANCE * (1 + Math.abs(point.x[j]));
        theta[j] = 1 / (residuals.complementarity / (distance * distance) + proximal);
      }
    }
    return kkt.factor(deadline);
  }

  /** Finds the direction that changes the products by {@code target}, from the factor alone. */
  void solve(double[] target, Iterate direction) {
    buildDualRhs(target);
    kkt.solve(dualRhs, residuals.row, direction.x, direction.y);
    recoverBarriers(target, direction);
  }

  /** Refines the direction that was found for {@code target}, and says whether it needed that. */
  boolean refine(double[] target, Iterate direction) {
    if (kkt.keepsColumns()) {
      buildDualRhs(target);
    }
    double early = Math.min(MOST_EARLY_FLOOR, EARLY_FLOOR_SHARE * residuals.complementarity);
    double primalError = Math.max(Math.max(ERROR_FLOOR, early), ERROR_SHARE * residuals.primalNorm);
    double dualError = Math.max(ERROR_FLOOR, ERROR_SHARE * residuals.dualNorm);
    if (!kkt.refine(dualRhs, residuals.row, direction.x, direction.y, primalError, dualError)) {
      return false;
    }
    recoverBarriers(target, direction);
    return true;
  }

  /** The step along a direction at which the first slack reaches zero, possibly infinite. */
  double primalReach(Iterate direction) {
    return 1 / Math.abs(arrays.minProduct(barriers.count, direction.slack, inverseSlack));
  }

  /** The step along a direction at which the first dual reaches zero, possibly infinite. */
  double dualReach(Iterate direction) {
    return 1 / Math.abs(arrays.minProduct(barriers.count, direction.dual, inverseDual));
  }

  private void buildDualRhs(double[] target) {
    System.arraycopy(residuals.dual, 0, dualRhs, 0, form.columns);
    for (int p = 0; p < barriers.count; p++) {
      double change = (target[p] - point.dual[p] * residuals.bound[p]) * inverseSlack[p];
      dualRhs[barriers.column[p]] -= barriers.sign[p] * change;
    }
  }

  private void recoverBarriers(double[] target, Iterate direction) {
    for (int p = 0; p < barriers.count; p++) {
      double slackChange = barriers.sign[p] * direction.x[barriers.column[p]] + residuals.bound[p];
      direction.slack[p] = slackChange;
      direction.dual[p] = (target[p] - point.dual[p] * slackChange) * inverseSlack[p];
    }
  }
}
