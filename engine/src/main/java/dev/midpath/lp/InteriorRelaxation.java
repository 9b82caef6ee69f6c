package dev.midpath.lp;

import dev.midpath.check.DualBound;
import dev.midpath.check.Proof;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.option.OptionTable;
import org.jspecify.annotations.Nullable;

/**
 * Solves nodes by the interior point, and no further than the tree needs (Borchers and Mitchell).
 *
 * <p>After each iteration it asks, in turn: is the node solved, does its dual bound already reach
 * the cutoff, is there a dual ray, and is an integer column heading for a fraction. Nothing
 * allocates, except the rescue of a node on which the iterates stall.
 */
public final class InteriorRelaxation implements NodeRelaxation {
  /**
   * Early branching waits for dual feasibility. The paper needs it exactly, for its bound to hold;
   * ours holds for any y, and only has to be close to the optimum.
   */
  private static final double DUAL_FEASIBLE = 1e-3;

  /** It also waits until the iterate is this close to primal feasibility, as in the paper. */
  private static final double NEARLY_PRIMAL_FEASIBLE = 0.1;

  private final Problem problem;
  private final double tolerance;
  private final double integrality;
  private final Run run;
  private final InteriorPoint ipm;
  private final InteriorClaims claims;
  private final DualBound dualBound;
  private final ImpliedBounds implied;
  private final int[] integers;

  private final double[] lower;
  private final double[] upper;
  private double @Nullable [] slab;
  private int slabOffset;
  private double bound;
  private double estimate;
  private boolean rescued;
  private boolean infeasible;
  private double work;
  private final double iterationWork;
  private final double[] ownStart;

  public InteriorRelaxation(Problem problem, double tolerance, Run run) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    integrality = run.settings().get(OptionTable.INTEGRALITY);
    InteriorPlan plan = new InteriorPlan(problem, run);
    iterationWork = plan.iterationWork();
    ipm = new InteriorPoint(plan, run);
    ownStart = new double[ipm.warmStartLength()];
    claims = new InteriorClaims(problem, ipm, tolerance, run.settings().get(OptionTable.IPM_GAP));
    dualBound = new DualBound(problem);
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    integers = problem.integerColumns();
    implied = new ImpliedBounds(problem, integers);
  }

  @Override
  public void startFrom(double[] slab, int offset) {
    this.slab = slab;
    slabOffset = offset;
  }

  @Override
  public Verdict solve(
      double[] givenLower, double[] givenUpper, double cutoff, boolean mayStopEarly) {
    for (int j : integers) {
      lower[j] = givenLower[j];
      upper[j] = givenUpper[j];
    }
    ipm.setBounds(lower, upper);
    implied.follow(lower, upper);
    bound = Double.NEGATIVE_INFINITY;
    rescued = false;
    infeasible = false;
    Verdict verdict = Verdict.FAILED;
    if (slab != null) {
      ipm.startWarm(slab, slabOffset);
      slab = null;
      verdict = iterate(cutoff, mayStopEarly);
    }
    if (verdict == Verdict.FAILED) {
      verdict = ipm.startCold() ? iterate(cutoff, mayStopEarly) : Verdict.STOPPED;
    }
    return verdict == Verdict.FAILED ? rescue() : verdict;
  }

  private Verdict iterate(double cutoff, boolean mayStopEarly) {
    while (!ipm.stalled()) {
      double earlierDualObjective = ipm.dualObjective();
      work += iterationWork;
      if (!ipm.iterate()) {
        return Verdict.STOPPED;
      }
      if (claims.optimal(lower, upper)) {
        bound = Math.max(bound, claims.bound());
        estimate = bound;
        return Verdict.SOLVED;
      }
      if (ipm.boundForecast() >= cutoff && proveBound() >= cutoff) {
        estimate = bound;
        return Verdict.CUT_OFF;
      }
      if (claims.infeasible(implied.nodeLower, implied.nodeUpper)) {
        infeasible = true;
        return Verdict.INFEASIBLE;
      }
      if (mayStopEarly && readyToBranch(earlierDualObjective, cutoff) && anyLooksFractional()) {
        estimate = Math.max(proveBound(), ipm.dualObjective());
        ipm.copyValues(claims.x);
        return Verdict.FRACTIONAL;
      }
    }
    return Verdict.FAILED;
  }

  private double proveBound() {
    ipm.copyDuals(claims.y);
    bound = Math.max(bound, dualBound.of(claims.y, implied.nodeLower, implied.nodeUpper));
    return bound;
  }

  /**
   * The paper's two safeguards: the iterate must be nearly feasible, and branching is delayed while
   * one more step like the last would carry the dual objective past the cutoff.
   */
  private boolean readyToBranch(double earlierDualObjective, double cutoff) {
    return ipm.dualInfeasibility() <= DUAL_FEASIBLE
        && ipm.primalInfeasibility() <= NEARLY_PRIMAL_FEASIBLE
        && 2 * ipm.dualObjective() - earlierDualObjective <= cutoff;
  }

  private boolean anyLooksFractional() {
    for (int j : integers) {
      if (looksFractional(j)) {
        return true;
      }
    }
    return false;
  }

  private Verdict rescue() {
    rescued = true;
    Outcome outcome = Rescue.solve(problem, lower, upper, tolerance, run, claims.x);
    bound = Math.max(bound, outcome.bound);
    estimate = bound;
    return Rescue.verdict(outcome);
  }

  @Override
  public Verdict resume(double[] lower, double[] upper, double cutoff) {
    Verdict verdict = iterate(cutoff, true);
    return verdict == Verdict.FAILED ? solve(lower, upper, cutoff, false) : verdict;
  }

  @Override
  public Verdict probe(double[] lower, double[] upper, double cutoff, int mostIterations) {
    if (slab == null && work > 0 && !infeasible && saveWarmStart(ownStart, 0)) {
      startFrom(ownStart, 0);
    }
    return solve(lower, upper, cutoff, false);
  }

  @Override
  public boolean mark() {
    return false;
  }

  @Override
  public void rollBack(double[] lower, double[] upper) {
    throw new IllegalStateException("the interior point sets no mark");
  }

  @Override
  public @Nullable Proof proof() {
    if (rescued) {
      return null;
    }
    if (infeasible) {
      return claims.farkasProof();
    }
    proveBound();
    return Double.isFinite(dualBound.proof.value) ? dualBound.proof : null;
  }

  @Override
  public double work() {
    return work;
  }

  @Override
  public double uncertainty() {
    return Math.abs(ipm.primalObjective() - estimate);
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public double estimate() {
    return estimate;
  }

  @Override
  public double[] values() {
    return claims.x;
  }

  @Override
  public boolean looksFractional(int column) {
    double value = ipm.value(column);
    return Math.abs(value - Math.rint(value)) > integrality && ipm.looksFractional(column);
  }

  @Override
  public int warmStartLength() {
    return ipm.warmStartLength();
  }

  @Override
  public boolean saveWarmStart(double[] slab, int offset) {
    if (!rescued) {
      ipm.saveWarmStart(slab, offset);
    }
    return !rescued;
  }
}
