package dev.midpath.lp;

import dev.midpath.check.DualBound;
import dev.midpath.check.FarkasCheck;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.OptionTable;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;

/**
 * Solves nodes by the dual simplex, each from its parent's basis.
 *
 * <p>Whatever the method reports is checked on the unscaled problem before the tree hears of it.
 * Nothing allocates, except the rescue of a node on which a check fails.
 */
public final class SimplexRelaxation implements NodeRelaxation {
  private final Problem problem;
  private final double tolerance;
  private final double relativeGap;
  private final Run run;
  private final Simplex simplex;
  private final OptimalityCheck optimality;
  private final FarkasCheck farkas;
  private final DualBound dualBound;
  private final ImpliedBounds implied;
  private final int[] integers;
  private final double[] x;
  private final double[] y;
  private double bound;
  private boolean rescued;

  public SimplexRelaxation(Problem problem, double tolerance, Run run) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    relativeGap = run.settings().get(OptionTable.IPM_GAP);
    double inner = Math.min(tolerance, run.settings().get(OptionTable.LP_FEASIBILITY));
    simplex = new Simplex(problem, inner, run);
    optimality = new OptimalityCheck(problem, tolerance);
    farkas = new FarkasCheck(problem, inner);
    dualBound = new DualBound(problem);
    implied = new ImpliedBounds(problem);
    integers = problem.integerColumns();
    x = new double[problem.columns()];
    y = new double[problem.rows()];
  }

  @Override
  public void startFrom(double[] slab, int offset) {
    simplex.startFrom(slab, offset);
  }

  @Override
  public Verdict solve(double[] lower, double[] upper, double cutoff, boolean mayStopEarly) {
    for (int j : integers) {
      simplex.setBounds(j, lower[j], upper[j]);
    }
    implied.follow(lower, upper);
    bound = Double.NEGATIVE_INFINITY;
    Ending ending = simplex.solveDual(cutoff);
    if (ending == Ending.CUT_OFF && !provesCutoff(cutoff)) {
      ending = simplex.solveDual(Double.POSITIVE_INFINITY);
    }
    Verdict verdict = checked(ending, lower, upper);
    rescued = verdict == Verdict.FAILED;
    if (!rescued) {
      return verdict;
    }
    Outcome outcome = Rescue.solve(problem, lower, upper, tolerance, run, x);
    bound = Math.max(bound, outcome.bound);
    return Rescue.verdict(outcome);
  }

  /** The method saw the cutoff under perturbed costs; the true ones must confirm it. */
  private boolean provesCutoff(double cutoff) {
    simplex.refreshDuals();
    simplex.copyDuals(y);
    bound = dualBound.of(y, implied.nodeLower, implied.nodeUpper);
    return bound >= cutoff;
  }

  private Verdict checked(Ending ending, double[] lower, double[] upper) {
    return switch (ending) {
      case OPTIMAL ->
          isOptimal(lower, upper) || isOptimalPolished(lower, upper)
              ? Verdict.SOLVED
              : Verdict.FAILED;
      case INFEASIBLE -> isInfeasible() ? Verdict.INFEASIBLE : Verdict.FAILED;
      case CUT_OFF -> Verdict.CUT_OFF;
      case STOPPED -> Verdict.STOPPED;
      case UNBOUNDED, FAILED -> Verdict.FAILED;
    };
  }

  private boolean isOptimal(double[] lower, double[] upper) {
    simplex.copyValues(x);
    simplex.copyDuals(y);
    for (int j : integers) {
      x[j] = Math.max(lower[j], Math.min(upper[j], x[j]));
    }
    double objective = problem.objective(x);
    double gap = optimality.gap(x, y, lower, upper);
    bound = Math.max(bound, objective - gap);
    return gap <= relativeGap * (1 + Math.abs(objective));
  }

  private boolean isOptimalPolished(double[] lower, double[] upper) {
    simplex.polish();
    return isOptimal(lower, upper);
  }

  private boolean isInfeasible() {
    simplex.copyFarkasRay(y);
    return farkas.proves(y, implied.nodeLower, implied.nodeUpper);
  }

  @Override
  public Verdict resume(double[] lower, double[] upper, double cutoff) {
    return solve(lower, upper, cutoff, false);
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public double estimate() {
    return bound;
  }

  @Override
  public double uncertainty() {
    return 0;
  }

  @Override
  public double[] values() {
    return x;
  }

  @Override
  public boolean looksFractional(int column) {
    return x[column] != Math.rint(x[column]);
  }

  @Override
  public int warmStartLength() {
    return simplex.savedBasisLength();
  }

  @Override
  public boolean saveWarmStart(double[] slab, int offset) {
    if (!rescued) {
      simplex.saveBasis(slab, offset);
    }
    return !rescued;
  }
}
