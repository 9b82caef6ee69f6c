package dev.midpath.ipm;

import dev.midpath.core.Convergence;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.dense.ArrayKernels;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.ProjectiveForm;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An interior point method, one iteration at a time: the infeasible primal-dual one, or Karmarkar's
 * projective one. They differ in their {@link StepRule} alone.
 *
 * <p>The caller starts it, calls {@link #iterate} and decides when to stop: this class makes no
 * claim about the problem. It speaks in the problem's own units. After construction nothing
 * allocates, and tightening the bounds of integer columns keeps the symbolic analysis.
 */
public final class InteriorPoint implements Convergence {
  private static final int PROJECTIVE_SLOWNESS = 5;

  private final Run run;
  private final StandardForm form;
  private final Barriers barriers;
  private final ArrayKernels arrays;
  final Sweeps sweeps;
  final KktSystem kkt;
  private final Iterate point;
  private final Residuals residuals;
  private final PrimalDualRule primalDual;
  private final @Nullable ProjectiveRule projective;
  private final StepRule rule;
  private final @Nullable CurvedRows curved;
  private final ColdStart coldStart;
  private final WarmStart warmStart;
  private final FractionalIndicator indicator;
  private int iterations;

  /** The primal-dual method. */
  public InteriorPoint(InteriorPlan plan, Run run) {
    this(plan, null, run);
  }

  /**
   * @param side null for the primal-dual method
   */
  private InteriorPoint(InteriorPlan plan, @Nullable ProjectiveForm side, Run run) {
    this.run = run;
    Problem problem = plan.problem;
    form = plan.form;
    FactorSetup setup = new FactorSetup(plan, side == ProjectiveForm.DUAL_QR, run);
    arrays = setup.arrays();
    sweeps = new Sweeps(form, arrays, run.team());
    barriers = new Barriers(form, problem.integer, sweeps.columns);
    kkt = setup.newSolver(sweeps);
    point = new Iterate(form, barriers);
    residuals = new Residuals(form, barriers, point, sweeps);
    curved =
        form.curves == null
            ? null
            : new CurvedRows(form.curves, form, barriers, point, sweeps, plan.kkt.matrix());
    InteriorParts parts =
        new InteriorParts(form, barriers, point, residuals, kkt, sweeps, run.deadline());
    primalDual = new PrimalDualRule(parts, curved, setup.correctors());
    projective =
        side == null
            ? null
            : new ProjectiveRule(parts, side != ProjectiveForm.PRIMAL, run.settings());
    rule = projective != null ? projective : primalDual;
    coldStart = new ColdStart(form, barriers, kkt);
    warmStart = new WarmStart(form, barriers, problem.integer);
    indicator = new FractionalIndicator(form, barriers, point, primalDual.step);
  }

  /** The method that the settings name. Only an LP can have the projective one. */
  public static InteriorPoint chosen(InteriorPlan plan, Run run) {
    if (run.settings().get(OptionTable.LP) != LpMethod.PROJECTIVE || !plan.form.isLinear()) {
      return new InteriorPoint(plan, run);
    }
    ProjectiveForm side = run.settings().get(OptionTable.PROJECTIVE_FORM);
    return new InteriorPoint(plan, side == ProjectiveForm.AUTO ? ProjectiveForm.PRIMAL : side, run);
  }

  public boolean isProjective() {
    return projective != null;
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
    if (run.deadline().reached() || !coldStart.place(point, rule.direction(), run.deadline())) {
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
   * @param bound for the projective method, a {@link #projectiveBound} that still holds, or else
   *     infinity
   */
  public void resume(double[] x, double[] y, double gap, double bound) {
    if (projective == null) {
      new Resumption(form, barriers, point).place(x, y, gap);
      begin();
    } else {
      iterations = 0;
      new ProjectiveRestart(projective).place(x, y, gap, bound);
    }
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
    return counted(rule.advance());
  }

  /** A primal-dual step toward the central path's point of this {@link #complementarity}. */
  public boolean centre(double product) {
    return counted(primalDual.centre(product));
  }

  private boolean counted(boolean stepped) {
    if (stepped) {
      iterations++;
      run.effort().ipmIterations++;
    }
    return stepped;
  }

  private void begin() {
    iterations = 0;
    if (curved != null) {
      curved.follow();
    }
    residuals.update();
    rule.begin();
  }

  /** About how many of this method's last iterations gain what one primal-dual iteration does. */
  public int slowness() {
    return projective == null ? 1 : PROJECTIVE_SLOWNESS;
  }

  /** Whether the last projective step has improved its bound, and so the other side's values. */
  public boolean hasNewBound() {
    return projective != null && projective.hasNewBound;
  }

  /** The objective on the side that the projective method only estimates. */
  public double projectiveBound() {
    return isOnDualSide() ? primalObjective() : dualObjective();
  }

  public boolean isOnDualSide() {
    return projective != null && projective.side instanceof Side.Dual;
  }

  /** The projective iterations since the last start that Phase I took, or -1 if it goes on. */
  public int phaseOneIterations() {
    return projective == null || projective.orthant.hasArtificial
        ? -1
        : projective.phaseOneIterations;
  }

  /** The iterations since the last start. */
  public int iterations() {
    return iterations;
  }

  public boolean stalled() {
    return rule.stalled();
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
    return rule.primalStep();
  }

  public double dualStep() {
    return rule.dualStep();
  }

  /** Whether the last step suggests that this integer column will end between two integers. */
  public boolean looksFractional(int column) {
    return projective == null && indicator.looksFractional(column);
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

  /** The values as they are, which behind a shifted barrier may lie beyond their bounds. */
  public void copyUnclampedValues(double[] x) {
    arrays.multiply(0, form.structurals, point.x, form.columnUnit, x);
  }

  public void copyDuals(double[] y) {
    form.unscaleDuals(point.y, y);
  }

  /** The last primal direction, which tends to a descent ray if there is one. */
  public void copyPrimalDirection(double[] dx) {
    arrays.multiply(0, form.structurals, rule.direction().x, form.columnUnit, dx);
  }

  /** The last dual direction, which tends to a Farkas ray if there is one. */
  public void copyDualDirection(double[] dy) {
    form.unscaleDuals(rule.direction().y, dy);
  }
}
