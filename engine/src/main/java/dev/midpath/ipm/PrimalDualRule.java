package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.linalg.dense.ArrayKernels;
import org.jspecify.annotations.Nullable;

/** Steps on both sides at once, along the direction of the {@link PredictorCorrector}. */
final class PrimalDualRule implements StepRule {
  final PredictorCorrector step;

  private final Barriers barriers;
  private final Iterate point;
  private final Residuals residuals;
  private final Sweeps sweeps;
  private final ArrayKernels arrays;
  private final NewtonSystem newton;
  private final @Nullable CurvedRows curved;
  private final StallWatch stallWatch;
  private final Deadline deadline;
  private final Chunks.Pass columnMove = this::moveColumns;
  private final Chunks.Pass rowMove = this::moveRows;

  PrimalDualRule(InteriorParts parts, @Nullable CurvedRows curved, int correctors) {
    barriers = parts.barriers();
    point = parts.point();
    residuals = parts.residuals();
    sweeps = parts.sweeps();
    arrays = sweeps.arrays;
    deadline = parts.deadline();
    this.curved = curved;
    newton = new NewtonSystem(parts.form(), barriers, point, residuals, parts.kkt(), sweeps);
    step = new PredictorCorrector(parts.form(), barriers, point, newton, sweeps, correctors);
    stallWatch = new StallWatch(!parts.form().isLinear());
  }

  @Override
  public void begin() {
    step.reset();
    newton.reset();
    stallWatch.reset();
  }

  @Override
  public boolean advance() {
    if (!factor()) {
      return false;
    }
    step.choose(residuals, deadline);
    if (step.retreating) {
      // The lows of a jam are no measure of what follows it.
      stallWatch.reset();
    }
    move();
    return true;
  }

  /** The same toward the central path's point of this complementarity, not its end. */
  boolean centre(double product) {
    if (!factor()) {
      return false;
    }
    step.chooseCentring(product);
    move();
    return true;
  }

  private boolean factor() {
    if (curved != null) {
      curved.weigh();
    }
    return !deadline.reached() && newton.factor(deadline);
  }

  private void move() {
    if (curved != null) {
      double share = curved.trustedShare(step.direction, step.primalStep, step.dualStep, residuals);
      step.primalStep *= share;
      step.dualStep *= share;
    }
    newton.adaptProximal(step.direction);
    sweeps.columns.run(columnMove);
    sweeps.rows.run(rowMove);
    if (curved != null) {
      curved.absorbErrors();
      curved.follow();
    }
    residuals.update();
    stallWatch.observe(residuals);
  }

  private void moveColumns(int chunk, int from, int to) {
    int first = barriers.first[chunk];
    int last = barriers.first[chunk + 1];
    arrays.axpy(from, to, step.primalStep, step.direction.x, point.x);
    arrays.axpy(first, last, step.primalStep, step.direction.slack, point.slack);
    arrays.axpy(first, last, step.dualStep, step.direction.dual, point.dual);
  }

  private void moveRows(int chunk, int from, int to) {
    arrays.axpy(from, to, step.dualStep, step.direction.y, point.y);
  }

  @Override
  public boolean stalled() {
    return stallWatch.stalled();
  }

  @Override
  public Iterate direction() {
    return step.direction;
  }

  @Override
  public double primalStep() {
    return step.primalStep;
  }

  @Override
  public double dualStep() {
    return step.dualStep;
  }
}
