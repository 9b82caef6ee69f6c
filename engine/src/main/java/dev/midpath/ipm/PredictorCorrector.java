package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.linalg.dense.ArrayKernels;

/**
 * Chooses one iteration's direction and step lengths, all from one factorisation.
 *
 * <p>Mehrotra's predictor aims at zero complementarity. The share of it that would be left, to the
 * fourth power, sets the centring target, and his corrector adds its second-order term. Each of
 * Gondzio's correctors then looks beyond the current step, and pulls the outlying products there
 * back toward the target. It is blended in with the weight that gives the longest step (Colombo and
 * Gondzio). The primal and the dual get a weight each, since every blend removes the residuals.
 * With Q the dual residual depends on x too, so the two share their weight, and x steps no farther
 * than y. The duals may run ahead, as they must where they have far to grow.
 *
 * <p>An infeasible iterate jams when μ has fallen too early: the optimum still lies far away, and
 * the pairs are too small to follow. Steps are then short, and the residuals, priced by the
 * iterate, make up more of the gap between the objectives than the products do. The next step
 * retreats from the boundary, by aiming at a higher μ.
 */
final class PredictorCorrector {
  /** The second-order term assumes a full predictor step. Below this step it is scaled down. */
  private static final double TRUSTED_PREDICTOR_STEP = 0.1;

  /** The target is at most this share of μ. The correctors centre better than a higher one does. */
  private static final double MOST_CENTRING = 0.3;

  /** A step below this may be a jam. */
  private static final double JAMMED_STEP = 0.15;

  /** A retreat aims at this multiple of the priced residuals for each pair. */
  private static final double RETREAT = 10;

  /** It raises μ by at most this factor. */
  private static final double MOST_RISE = 100;

  /** An LP without an optimum jams for ever, and must be allowed to stall. */
  private static final int MOST_RETREATS = 6;

  /** Products within these factors of the target are left alone. The small ones block steps. */
  private static final double BAND_BELOW = 4, BAND_ABOVE = 10;

  /** A corrector aims for this multiple of the step, and this much more (Colombo and Gondzio). */
  private static final double AMBITION_FACTOR = 1.5, AMBITION = 0.3;

  /** Correcting goes on while the steps grow by this share of what was aimed for. */
  private static final double WORTHWHILE = 0.1;

  /** Steps this long need no corrector. */
  private static final double LONG_ENOUGH = 0.9;

  /** Only the final direction is refined, until that changes a step by more than this share. */
  private static final double MISLEADING = 0.05;

  /** A step covers at least this share of the way to the boundary (Mehrotra). */
  private static final double LEAST_SHARE = 0.9;

  private static final double MOST_SHARE = 0.99999;

  /** Within those limits, a step leaves its blocking product at this share of the mean. */
  private static final double BLOCKING_SHARE = 0.05;

  /** The direction and steps of the last {@link #choose}. */
  final Iterate direction;

  double primalStep;
  double dualStep;

  /** Whether that step raises μ on purpose. */
  boolean retreating;

  private final StandardForm form;
  private final Barriers barriers;
  private final Iterate point;
  private final NewtonSystem newton;
  private final Sweeps sweeps;
  private final ArrayKernels arrays;
  private final int mostCorrectors;
  private final Iterate trial;

  /** The change in each product that the direction, and the trial, make to first order. */
  private final double[] target;

  private final double[] trialTarget;
  private final Partials products;
  private final Chunks.Pass centrePass = this::aimAtCentre;
  private final Chunks.Pass secondOrderPass = this::aimWithSecondOrder;
  private final Chunks.Pass bandPass = this::aimAtBand;
  private final Chunks.Pass productPass = this::sumProducts;
  private final Chunks.Pass measurePass = this::measure;
  private final Chunks.Pass comparePass = this::compareBlends;
  private final Chunks.Pass blendColumnsPass = this::blendColumns;
  private final Chunks.Pass blendRowsPass = this::blendRows;

  /** The value that the products are steered toward. */
  private double centre;

  /** The trial's share in the next direction. */
  private double primalWeight;

  private double dualWeight;

  /** Whether this factorisation has proved too inexact to steer by without refinement. */
  private boolean inexact;

  private int retreats;

  PredictorCorrector(
      StandardForm form,
      Barriers barriers,
      Iterate point,
      NewtonSystem newton,
      Sweeps sweeps,
      int mostCorrectors) {
    this.form = form;
    this.barriers = barriers;
    this.point = point;
    this.newton = newton;
    this.sweeps = sweeps;
    this.mostCorrectors = mostCorrectors;
    arrays = sweeps.arrays;
    direction = new Iterate(form, barriers);
    trial = new Iterate(form, barriers);
    target = new double[barriers.capacity()];
    trialTarget = new double[barriers.capacity()];
    products = new Partials(sweeps.columns);
  }

  /** Forgets what earlier iterations showed, so that a solve does not depend on the one before. */
  void reset() {
    inexact = false;
    retreating = false;
    retreats = 0;
    primalStep = 0;
    dualStep = 0;
  }

  /** The step is sound after any number of centrality correctors, so they stop at a deadline. */
  void choose(Residuals residuals, Deadline deadline) {
    double complementarity = residuals.complementarity;
    double priced = residuals.pricedPerBarrier();
    double lastStep = Math.min(primalStep, dualStep);
    retreating =
        lastStep > 0
            && lastStep < JAMMED_STEP
            && priced > complementarity
            && retreats < MOST_RETREATS;
    retreats += retreating ? 1 : 0;
    predict();
    if (barriers.count > 0) {
      double progress = meanProductAfterSteps() / complementarity;
      double squared = progress * progress;
      centre =
          retreating
              ? Math.min(MOST_RISE * complementarity, RETREAT * priced)
              : complementarity * Math.min(MOST_CENTRING, squared * squared);
      correctSecondOrder();
      int correctors = 0;
      while (correctors < mostCorrectors && !deadline.reached() && correctCentrality()) {
        correctors++;
      }
    }
    if (!inexact) {
      inexact = refinementMatters();
    }
    stepBackFromBoundary();
    if (!form.isLinear()) {
      primalStep = Math.min(primalStep, dualStep);
    }
  }

  /** Chooses Newton's step toward the point of the central path whose products all have a value. */
  void chooseCentring(double product) {
    centre = product;
    newton.solve(centrePass, target, direction, measurePass);
    newton.refine(target, direction, measurePass);
    primalStep = Math.min(1, LEAST_SHARE * newton.slacks.reach());
    dualStep = Math.min(1, LEAST_SHARE * newton.duals.reach());
  }

  private void predict() {
    centre = 0;
    newton.solve(centrePass, target, direction, measurePass);
    measureSteps();
    inexact = inexact && refinementMatters();
  }

  /** Refines the direction, and says whether that changed how far it can be followed. */
  private boolean refinementMatters() {
    double primalBefore = primalStep;
    double dualBefore = dualStep;
    newton.refine(target, direction, measurePass);
    measureSteps();
    return Math.abs(primalStep - primalBefore) > MISLEADING * primalBefore
        || Math.abs(dualStep - dualBefore) > MISLEADING * dualBefore;
  }

  private void aimAtCentre(int chunk, int from, int to) {
    for (int p = barriers.first[chunk], end = barriers.first[chunk + 1]; p < end; p++) {
      target[p] = centre - point.slack[p] * point.dual[p];
    }
  }

  private void correctSecondOrder() {
    solve(secondOrderPass, target, direction, measurePass);
    measureSteps();
  }

  private void aimWithSecondOrder(int chunk, int from, int to) {
    double weight = Math.min(1, Math.min(primalStep, dualStep) / TRUSTED_PREDICTOR_STEP);
    for (int p = barriers.first[chunk], end = barriers.first[chunk + 1]; p < end; p++) {
      target[p] += centre - weight * direction.slack[p] * direction.dual[p];
    }
  }

  /** Tries one centrality corrector, and says whether another is worth trying. */
  private boolean correctCentrality() {
    if (Math.min(primalStep, dualStep) >= LONG_ENOUGH) {
      return false;
    }
    double before = primalStep + dualStep;
    double aimedFor = aim(primalStep) + aim(dualStep) - before;
    solve(bandPass, trialTarget, trial, comparePass);
    if (!form.isLinear()) {
      primalWeight = newton.slacks.bestWeightWith(newton.duals, Math.min(primalStep, dualStep));
      dualWeight = primalWeight;
    } else {
      primalWeight = newton.slacks.bestWeight(primalStep);
      dualWeight = newton.duals.bestWeight(dualStep);
    }
    if (primalWeight + dualWeight == 0) {
      return false;
    }
    sweeps.columns.run(blendColumnsPass);
    sweeps.rows.run(blendRowsPass);
    measureSteps();
    return primalStep + dualStep - before >= WORTHWHILE * aimedFor;
  }

  private static double aim(double step) {
    return Math.min(1, AMBITION_FACTOR * step + AMBITION);
  }

  private void aimAtBand(int chunk, int from, int to) {
    int first = barriers.first[chunk];
    int last = barriers.first[chunk + 1];
    System.arraycopy(target, first, trialTarget, first, last - first);
    arrays.addMovesIntoRange(
        first,
        last,
        point.slack,
        aim(primalStep),
        direction.slack,
        point.dual,
        aim(dualStep),
        direction.dual,
        centre / BAND_BELOW,
        centre * BAND_ABOVE,
        trialTarget);
  }

  private void compareBlends(int chunk, int from, int to) {
    newton.slacks.measureBlends(chunk, direction.slack, trial.slack);
    newton.duals.measureBlends(chunk, direction.dual, trial.dual);
  }

  private void blendColumns(int chunk, int from, int to) {
    int first = barriers.first[chunk];
    int last = barriers.first[chunk + 1];
    blend(from, to, primalWeight, trial.x, direction.x);
    blend(first, last, primalWeight, trial.slack, direction.slack);
    blend(first, last, dualWeight, trial.dual, direction.dual);
    for (int p = first; p < last; p++) {
      target[p] = point.dual[p] * direction.slack[p] + point.slack[p] * direction.dual[p];
    }
    measure(chunk, from, to);
  }

  private void measure(int chunk, int from, int to) {
    newton.slacks.measure(chunk, direction.slack);
    newton.duals.measure(chunk, direction.dual);
  }

  private void blendRows(int chunk, int from, int to) {
    blend(from, to, dualWeight, trial.y, direction.y);
  }

  private static void blend(int from, int to, double weight, double[] other, double[] values) {
    if (weight == 1) {
      System.arraycopy(other, from, values, from, to - from);
    } else if (weight > 0) {
      double rest = 1 - weight;
      for (int k = from; k < to; k++) {
        values[k] = rest * values[k] + weight * other[k];
      }
    }
  }

  private void solve(Chunks.Pass aim, double[] productChange, Iterate result, Chunks.Pass review) {
    newton.solve(aim, productChange, result, review);
    if (inexact) {
      newton.refine(productChange, result, review);
    }
  }

  private void measureSteps() {
    primalStep = Math.min(1, newton.slacks.reach());
    dualStep = Math.min(1, newton.duals.reach());
  }

  private double meanProductAfterSteps() {
    sweeps.columns.run(productPass);
    return Math.max(0, products.sum()) / Math.max(1, barriers.count);
  }

  private void sumProducts(int chunk, int from, int to) {
    double sum =
        arrays.dotAfterSteps(
            barriers.first[chunk],
            barriers.first[chunk + 1],
            point.slack,
            primalStep,
            direction.slack,
            point.dual,
            dualStep,
            direction.dual);
    products.set(chunk, sum);
  }

  /** Mehrotra's rule: stop where the blocking product is a fixed share of the mean product. */
  private void stepBackFromBoundary() {
    double product = BLOCKING_SHARE * meanProductAfterSteps();
    double primalFull = primalStep;
    primalStep = stepBack(true, product, dualStep);
    dualStep = stepBack(false, product, primalFull);
  }

  /** The step for the slacks, or else for the duals, given the step that their partners take. */
  private double stepBack(boolean ofSlacks, double product, double partnerStep) {
    RatioTest test = ofSlacks ? newton.slacks : newton.duals;
    double reach = test.reach();
    if (reach * LEAST_SHARE >= 1) {
      return 1;
    }
    double share = LEAST_SHARE;
    int p = test.blocker(ofSlacks ? direction.slack : direction.dual);
    if (p != Barriers.NONE) {
      double productAtStart =
          ofSlacks
              ? point.slack[p] * (point.dual[p] + partnerStep * direction.dual[p])
              : point.dual[p] * (point.slack[p] + partnerStep * direction.slack[p]);
      if (productAtStart > 0) {
        share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, 1 - product / productAtStart));
      }
    }
    return Math.min(1, share * reach);
  }
}
