package dev.midpath.ipm;

import dev.midpath.core.Convergence;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.dense.ArrayKernels;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The infeasible primal-dual interior point method, one iteration at a time.
 *
 * <p>The caller starts it, calls {@link #iterate} and decides when to stop: this class makes no
 * claim about the problem. It speaks in the problem's own units. After construction nothing
 * allocates, and tightening the bounds of integer columns keeps the symbolic analysis.
 */
public final class InteriorPoint implements Convergence {
  private final Run run;
  private final StandardForm form;
  private final Barriers barriers;
  private final ArrayKernels arrays;
  final Sweeps sweeps;
  final KktSolver kkt;
  private final Iterate point;
  private final Residuals residuals;
  private final NewtonSystem newton;
  private final PredictorCorrector step;
  private final @Nullable CurvedRows curved;
  private final ColdStart coldStart;
  private final WarmStart warmStart;
  private final FractionalIndicator indicator;
  private final StallWatch stallWatch;
  private final Chunks.Pass columnMove = this::moveColumns;
  private final Chunks.Pass rowMove = this::moveRows;
  private int iterations;

  public InteriorPoint(InteriorPlan plan, Run run) {
    this.run = run;
    Problem problem = plan.problem;
    form = plan.form;
    FactorSetup setup = new FactorSetup(plan, run);
    arrays = setup.arrays();
    sweeps = new Sweeps(form, arrays, run.team());
    barriers = new Barriers(form, problem.integer, sweeps.columns);
    kkt = setup.newSolver(sweeps);
    point = new Iterate(form, barriers);
    residuals = new Residuals(form, barriers, point, sweeps);
    newton = new NewtonSystem(form, barriers, point, residuals, kkt, sweeps);
    step = new PredictorCorrector(form, barriers, point, newton, sweeps, setup.correctors());
    stallWatch = new StallWatch(!form.isLinear());
    curved =
        form.curves == null
            ? null
            : new CurvedRows(form.curves, form, barriers, point, sweeps, plan.kkt.matrix());
    coldStart = new ColdStart(form, barriers, kkt);
    warmStart = new WarmStart(form, barriers, problem.integer);
    indicator = new FractionalIndicator(form, barriers, point, step);
  }

  /** Changes the bounds of integer columns, within the problem's own. A start must follow. */
  public void setBounds(double[] lower, double[] upper) {
    form.setBounds(lower, upper);
    barriers.rebuild();
  }

  /** Starts from nothing; false if the deadline came first. */
  public boolean startCold() {
    if (curved != null) {
      curved.returnToExpected();
    }
    if (run.deadline().reached() || !coldStart.place(point, step.direction, run.deadline())) {
      return false;
    }
    if (curved != null) {
      curved.placeArguments();
    }
    begin();
    return true;
  }

  /** Starts from what {@link #saveWarmStart} stored, whatever the bounds were then. */
  public void startWarm(double[] slab, int offset) {
    if (curved != null) {
      System.arraycopy(slab, offset, point.x, 0, form.columns);
      curved.follow();
    }
    warmStart.restore(slab, offset, point);
    begin();
  }

  /**
   * Starts near the solution of an earlier form of the problem.
   *
   * @param x NaN for a column that is new
   */
  public void startNear(double[] x, double[] y) {
    new Restart(form, barriers, point).place(x, y);
    begin();
  }

  /**
   * Goes on from an unconverged iterate of a problem that has since gained rows or columns.
   *
   * @param x NaN for a column that is new
   * @param gap that iterate's {@link #gap}
   */
  public void resume(double[] x, double[] y, double gap) {
    new Resumption(form, barriers, point).place(x, y, gap);
    begin();
  }

  /**
   * Takes values and duals of a QP to the optimum on their active set, as {@link Polishing} says. A
   * start must follow before any iteration.
   *
   * @param accepts shown each result, which it reads as it would an iterate
   * @return whether it accepted one
   */
  public boolean polish(double[] x, double[] y, int mostRounds, BooleanSupplier accepts) {
    new Restart(form, barriers, point).adopt(x, y);
    Polishing polishing = new Polishing(form, barriers, point, kkt, sweeps);
    int wrong = Integer.MAX_VALUE;
    for (int round = 0; round < mostRounds && polishing.solve(run.deadline()); round++) {
      polishing.clearSlackDuals();
      if (accepts.getAsBoolean()) {
        return true;
      }
      int wrongBefore = wrong;
      wrong = polishing.mendGuess();
      if (wrong == 0 || wrong > wrongBefore) {
        break;
      }
    }
    return false;
  }

  /** The sum of the products of slacks and duals: the duality gap, once the iterate is feasible. */
  public double gap() {
    return residuals.complementarity * barriers.count * form.objectiveUnit;
  }

  public int warmStartLength() {
    return warmStart.length();
  }

  public void saveWarmStart(double[] slab, int offset) {
    warmStart.save(point, slab, offset);
  }

  /** Takes one step; false if the deadline came first. */
  public boolean iterate() {
    if (!factor()) {
      return false;
    }
    step.choose(residuals, run.deadline());
    if (step.retreating) {
      // The lows of a jam are no measure of what follows it.
      stallWatch.reset();
    }
    advance();
    return true;
  }

  /** The same toward the central path's point of this {@link #complementarity}, not its end. */
  public boolean centre(double product) {
    if (!factor()) {
      return false;
    }
    step.chooseCentring(product);
    advance();
    return true;
  }

  private boolean factor() {
    if (curved != null) {
      curved.weigh();
    }
    return !run.deadline().reached() && newton.factor(run.deadline());
  }

  private void advance() {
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
    }
    measure();
    stallWatch.observe(residuals);
    iterations++;
    run.effort().ipmIterations++;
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

  private void begin() {
    iterations = 0;
    step.reset();
    newton.reset();
    stallWatch.reset();
    measure();
  }

  private void measure() {
    if (curved != null) {
      curved.follow();
    }
    residuals.update();
  }

  /** The iterations since the last start. */
  public int iterations() {
    return iterations;
  }

  public boolean stalled() {
    return stallWatch.stalled();
  }

  public double primalObjective() {
    return form.unscaleObjective(residuals.primalObjective);
  }

  public double dualObjective() {
    return form.unscaleObjective(residuals.dualObjective);
  }

  /** A cheap forecast of the bound that the current duals would prove. It proves nothing. */
  public double boundForecast() {
    return form.unscaleObjective(residuals.lagrangian());
  }

  /** The largest scaled primal residual, relative to the size of x. */
  @Override
  public double primalInfeasibility() {
    return residuals.primalNorm / (1 + residuals.primalSize);
  }

  /** The largest scaled dual residual, relative to the size of y. */
  @Override
  public double dualInfeasibility() {
    return residuals.dualNorm / (1 + residuals.dualSize);
  }

  /**
   * The worst of the two infeasibilities and the relative duality gap. What rounding explains does
   * not count in the gap, since no iteration can remove it: an objective of zero may be the sum of
   * terms in the billions, above all once presolve has substituted columns with large costs.
   */
  public double error() {
    double apart = Math.abs(residuals.primalObjective - residuals.dualObjective);
    double beyondNoise = Math.max(0, apart - residuals.objectiveNoise) * form.objectiveUnit;
    double gap = beyondNoise / (1 + Math.abs(primalObjective()));
    return Math.max(gap, Math.max(primalInfeasibility(), dualInfeasibility()));
  }

  @Override
  public double complementarity() {
    return residuals.complementarity;
  }

  public double primalStep() {
    return step.primalStep;
  }

  public double dualStep() {
    return step.dualStep;
  }

  /** Whether the last step suggests that this integer column will end between two integers. */
  public boolean looksFractional(int column) {
    return indicator.looksFractional(column);
  }

  /** One column's value, moved inside its bounds. */
  public double value(int column) {
    return form.clamp(column, point.x[column]) * form.columnUnit[column];
  }

  public void copyValues(double[] x) {
    for (int j = 0; j < form.structurals; j++) {
      x[j] = value(j);
    }
  }

  public void copyDuals(double[] y) {
    form.unscaleDuals(point.y, y);
  }

  /** The last primal direction, which tends to a descent ray if there is one. */
  public void copyPrimalDirection(double[] dx) {
    arrays.multiply(0, form.structurals, step.direction.x, form.columnUnit, dx);
  }

  /** The last dual direction, which tends to a Farkas ray if there is one. */
  public void copyDualDirection(double[] dy) {
    form.unscaleDuals(step.direction.y, dy);
  }
}
