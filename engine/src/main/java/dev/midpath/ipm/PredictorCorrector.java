package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.linalg.dense.ArrayKernels;

/**
 * Chooses one iteration's direction and step lengths, all from one factorisation.
 *
 * <p>Mehrotra's predictor aims at zero complementarity; how far it gets sets the centring target,
 * and his corrector adds its second-order term. Each of Gondzio's correctors then looks a little
 * beyond the current step, pulls the outlying products there back toward the target, and is kept
 * only if the steps grow. One that overshoots is tried again at half its weight (Colombo and
 * Gondzio).
 */
final class PredictorCorrector {
  /** The second-order term assumes a full predictor step. Below this step it is scaled down. */
  private static final double TRUSTED_PREDICTOR_STEP = 0.1;

  /** Products within this factor of the target are left alone (Gondzio). */
  private static final double CENTRAL_BAND = 10;

  /** A corrector aims for this much more step. */
  private static final double AMBITION = 0.3;

  /** Correcting goes on while the steps grow by this share of what was aimed for. */
  private static final double WORTHWHILE = 0.1;

  /** Steps this long need no corrector. */
  private static final double LONG_ENOUGH = 0.9;

  /** A step covers at least this share of the way to the boundary (Mehrotra). */
  private static final double LEAST_SHARE = 0.9;

  private static final double MOST_SHARE = 0.99999;

  /** The direction and steps of the last {@link #choose}. */
  Iterate direction;

  double primalStep;
  double dualStep;

  private final Barriers barriers;
  private final Iterate point;
  private final NewtonSystem newton;
  private final ArrayKernels arrays;
  private final int mostCorrectors;
  private Iterate trial;
  private double[] target;
  private double[] trialTarget;

  /** Whether this factorisation has proved too inexact to steer by without refinement. */
  private boolean inexact;

  PredictorCorrector(
      StandardForm form,
      Barriers barriers,
      Iterate point,
      NewtonSystem newton,
      ArrayKernels arrays,
      int mostCorrectors) {
    this.barriers = barriers;
    this.point = point;
    this.newton = newton;
    this.arrays = arrays;
    this.mostCorrectors = mostCorrectors;
    direction = new Iterate(form, barriers);
    trial = new Iterate(form, barriers);
    target = new double[barriers.capacity()];
    trialTarget = new double[barriers.capacity()];
  }

  /** Forgets what earlier iterations showed, so that a solve does not depend on the one before. */
  void reset() {
    inexact = false;
    primalStep = 0;
    dualStep = 0;
  }

  /** The step is sound after any number of centrality correctors, so they stop at a deadline. */
  void choose(double complementarity, Deadline deadline) {
    predict();
    if (barriers.count > 0) {
      double progress = meanProductAfter(primalStep, dualStep) / complementarity;
      double centre = complementarity * Math.min(1, progress * progress * progress);
      correctSecondOrder(centre);
      int correctors = 0;
      while (correctors < mostCorrectors && !deadline.reached() && correctCentrality(centre)) {
        correctors++;
      }
    }
    if (!inexact) {
      inexact = newton.refine(target, direction);
    }
    stepBackFromBoundary();
  }

  /** Chooses Newton's step toward the point of the central path whose products all have a value. */
  void chooseCentring(double product) {
    for (int p = 0; p < barriers.count; p++) {
      target[p] = product - point.slack[p] * point.dual[p];
    }
    newton.solve(target, direction);
    newton.refine(target, direction);
    primalStep = Math.min(1, LEAST_SHARE * newton.primalReach(direction));
    dualStep = Math.min(1, LEAST_SHARE * newton.dualReach(direction));
  }

  private void predict() {
    for (int p = 0; p < barriers.count; p++) {
      target[p] = -point.slack[p] * point.dual[p];
    }
    newton.solve(target, direction);
    inexact = inexact && newton.refine(target, direction);
    measureSteps();
  }

  private void correctSecondOrder(double centre) {
    double weight = Math.min(1, Math.min(primalStep, dualStep) / TRUSTED_PREDICTOR_STEP);
    for (int p = 0; p < barriers.count; p++) {
      target[p] += centre - weight * direction.slack[p] * direction.dual[p];
    }
    solve(target, direction);
    measureSteps();
  }

  /** Tries one centrality corrector, and says whether another is worth trying. */
  private boolean correctCentrality(double centre) {
    if (Math.min(primalStep, dualStep) >= LONG_ENOUGH) {
      return false;
    }
    double primalAim = Math.min(1, primalStep + AMBITION);
    double dualAim = Math.min(1, dualStep + AMBITION);
    System.arraycopy(target, 0, trialTarget, 0, barriers.count);
    arrays.addMovesIntoRange(
        barriers.count,
        point.slack,
        primalAim,
        direction.slack,
        point.dual,
        dualAim,
        direction.dual,
        centre / CENTRAL_BAND,
        centre * CENTRAL_BAND,
        trialTarget);
    solve(trialTarget, trial);
    double stepsBefore = primalStep + dualStep;
    if (!adoptTrialIfLonger()) {
      trial.averageWith(direction, barriers.count);
      Iterate.average(trialTarget, target, barriers.count);
      if (!adoptTrialIfLonger()) {
        return false;
      }
    }
    return primalStep + dualStep - stepsBefore >= WORTHWHILE * (primalAim + dualAim - stepsBefore);
  }

  private boolean adoptTrialIfLonger() {
    double primalTrial = Math.min(1, newton.primalReach(trial));
    double dualTrial = Math.min(1, newton.dualReach(trial));
    if (!(primalTrial * dualTrial > primalStep * dualStep)) {
      return false;
    }
    primalStep = primalTrial;
    dualStep = dualTrial;
    Iterate oldDirection = direction;
    direction = trial;
    trial = oldDirection;
    double[] oldTarget = target;
    target = trialTarget;
    trialTarget = oldTarget;
    return true;
  }

  private void solve(double[] productChange, Iterate result) {
    newton.solve(productChange, result);
    if (inexact) {
      newton.refine(productChange, result);
    }
  }

  private void measureSteps() {
    primalStep = Math.min(1, newton.primalReach(direction));
    dualStep = Math.min(1, newton.dualReach(direction));
  }

  private double meanProductAfter(double primal, double dual) {
    int count = barriers.count;
    double sum =
        arrays.dotAfterSteps(
            count, point.slack, primal, direction.slack, point.dual, dual, direction.dual);
    return Math.max(0, sum) / Math.max(1, count);
  }

  /** Mehrotra's rule: stop where the blocking product is a fixed share of the mean product. */
  private void stepBackFromBoundary() {
    double primalReach = newton.primalReach(direction);
    double dualReach = newton.dualReach(direction);
    double primalFull = Math.min(1, primalReach);
    double dualFull = Math.min(1, dualReach);
    double product = (1 - LEAST_SHARE) * meanProductAfter(primalFull, dualFull);
    primalStep = stepBack(true, primalReach, product, dualFull);
    dualStep = stepBack(false, dualReach, product, primalFull);
  }

  /** The step for the slacks, or else for the duals, given the step that their partners take. */
  private double stepBack(boolean ofSlacks, double reach, double product, double partnerStep) {
    if (reach * LEAST_SHARE >= 1) {
      return 1;
    }
    double[] value = ofSlacks ? point.slack : point.dual;
    double[] change = ofSlacks ? direction.slack : direction.dual;
    double[] partner = ofSlacks ? point.dual : point.slack;
    double[] partnerChange = ofSlacks ? direction.dual : direction.slack;
    double share = LEAST_SHARE;
    double justBeyond = reach * (1 + 1e-12);
    for (int p = 0; p < barriers.count; p++) {
      if (value[p] + justBeyond * change[p] <= 0) {
        double productAtStart = value[p] * (partner[p] + partnerStep * partnerChange[p]);
        if (productAtStart > 0) {
          share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, 1 - product / productAtStart));
        }
        break;
      }
    }
    return Math.min(1, share * reach);
  }
}
