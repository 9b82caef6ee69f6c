package dev.midpath.lp;

import dev.midpath.check.DualBound;
import dev.midpath.check.FarkasCheck;
import dev.midpath.check.FeasibilityCheck;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.check.Proof;
import dev.midpath.core.Basis;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.option.OptionTable;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves nodes by the dual simplex, each from the basis that the last left or from a stored one.
 *
 * <p>A bound or an infeasibility is proved on the unscaled problem before the tree hears of it. A
 * quick re-solve that cannot be proved is followed by a careful one, and that by a rescue. Only the
 * rescue allocates.
 */
public final class SimplexRelaxation implements NodeRelaxation {
  /** A quick re-solve that needs this many iterations is handed to the careful one. */
  private static final int MOST_QUICK_ITERATIONS = 1_000_000;

  private static final byte[] NO_ROWS = {};

  private final Problem problem;
  private final double tolerance;
  private final double relativeGap;
  private final Run run;
  private final Simplex simplex;
  private final OptimalityCheck optimality;
  private final FeasibilityCheck feasibility;
  private final FarkasCheck farkas;
  private final DualBound dualBound;
  private final ImpliedBounds implied;
  private final int[] changing;
  private final double[] givenLower;
  private final double[] givenUpper;
  private final double[] x;
  private final double[] y;
  private @Nullable Proof proof;
  private double bound;
  private double estimate;
  private double checkWork;
  private boolean started;
  private boolean rescued;
  private boolean reviewsAll;

  /**
   * @param changing the columns whose bounds may differ from the problem's
   */
  public SimplexRelaxation(Problem problem, int[] changing, double tolerance, Run run) {
    this.problem = problem;
    this.changing = changing;
    this.tolerance = tolerance;
    this.run = run;
    relativeGap = run.settings().get(OptionTable.IPM_GAP);
    double inner = Math.min(tolerance, run.settings().get(OptionTable.LP_FEASIBILITY));
    simplex = new Simplex(problem, inner, run.silent());
    simplex.ignoreFixedColumns();
    optimality = new OptimalityCheck(problem, tolerance);
    feasibility = optimality.feasibility;
    farkas = new FarkasCheck(problem, inner / 2);
    dualBound = new DualBound(problem);
    implied = new ImpliedBounds(problem, changing);
    givenLower = problem.lower.clone();
    givenUpper = problem.upper.clone();
    x = new double[problem.columns()];
    y = new double[problem.rows()];
  }

  /** Solves each node as an LP of its own, whose claim a {@link Review} confirms. */
  public void reviewEveryNode() {
    reviewsAll = true;
  }

  public void startFrom(Basis basis) {
    simplex.startFrom(basis);
    started = true;
  }

  @Override
  public void startFrom(double[] slab, int offset) {
    simplex.startFrom(slab, offset, x.length, y.length, NO_ROWS);
  }

  /** The method's own state, or null if the last solve was a rescue and so left none. */
  @Nullable Simplex simplex() {
    return rescued ? null : simplex;
  }

  public Basis basis() {
    return Objects.requireNonNull(simplex.solution().basis);
  }

  @Override
  public Verdict solve(double[] lower, double[] upper, double cutoff, boolean mayStopEarly) {
    follow(lower, upper);
    Verdict verdict = reviewsAll ? Verdict.FAILED : solveWarm(cutoff);
    rescued = verdict == Verdict.FAILED || (verdict == Verdict.SOLVED && isFalseLeaf());
    return rescued ? rescue() : verdict;
  }

  private Verdict solveWarm(double cutoff) {
    Verdict verdict = Verdict.FAILED;
    if (started) {
      Ending ending = simplex.resolve(cutoff, MOST_QUICK_ITERATIONS, true);
      verdict = checked(ending, cutoff);
      if (ending == Ending.CUT_OFF && verdict == Verdict.FAILED) {
        verdict =
            checked(simplex.resolve(Double.POSITIVE_INFINITY, MOST_QUICK_ITERATIONS, true), cutoff);
      }
    }
    started = true;
    return verdict == Verdict.FAILED
        ? checked(simplex.solveDual(Double.POSITIVE_INFINITY), cutoff)
        : verdict;
  }

  /**
   * Whether nothing is left to branch on, and yet the values are no solution. The method's scaled
   * tolerances can pass whole units of a large row.
   */
  private boolean isFalseLeaf() {
    for (int j : changing) {
      if (problem.integer[j] && givenLower[j] < givenUpper[j]) {
        return false;
      }
    }
    checkWork += problem.matrix.nonzeros();
    return !feasibility.holds(x);
  }

  private Verdict rescue() {
    double before = run.meter().total();
    Outcome outcome = Rescue.solve(problem, givenLower, givenUpper, tolerance, run, x);
    checkWork += run.meter().total() - before;
    bound = Math.max(bound, outcome.bound);
    estimate = bound;
    proof = null;
    return Rescue.verdict(outcome);
  }

  @Override
  public Verdict probe(double[] lower, double[] upper, double cutoff, int mostIterations) {
    follow(lower, upper);
    rescued = false;
    Ending ending = simplex.resolve(cutoff, mostIterations, false);
    estimate = simplex.dualObjective();
    if (ending == Ending.OPTIMAL) {
      copyValues();
      return Verdict.SOLVED;
    }
    Verdict verdict = checked(ending, cutoff);
    return verdict == Verdict.FAILED ? Verdict.STOPPED : verdict;
  }

  @Override
  public boolean mark() {
    if (!rescued) {
      simplex.mark();
    }
    return !rescued;
  }

  @Override
  public void rollBack(double[] lower, double[] upper) {
    follow(lower, upper);
    simplex.rollBack();
  }

  /** Begins a solve under these bounds. */
  void follow(double[] lower, double[] upper) {
    for (int j : changing) {
      if (lower[j] != givenLower[j] || upper[j] != givenUpper[j]) {
        givenLower[j] = lower[j];
        givenUpper[j] = upper[j];
        simplex.setBounds(j, lower[j], upper[j]);
      }
    }
    bound = Double.NEGATIVE_INFINITY;
    proof = null;
  }

  /** What can be proved of the way in which a run of {@link #simplex} ended. */
  Verdict checked(Ending ending, double cutoff) {
    return switch (ending) {
      case OPTIMAL -> provesOptimum() ? Verdict.SOLVED : Verdict.FAILED;
      case INFEASIBLE -> provesInfeasible() ? Verdict.INFEASIBLE : Verdict.FAILED;
      case CUT_OFF -> proveBound() >= cutoff ? Verdict.CUT_OFF : Verdict.FAILED;
      case STOPPED -> {
        proveBound();
        yield Verdict.STOPPED;
      }
      case UNBOUNDED, ITERATION_LIMIT, FAILED -> Verdict.FAILED;
    };
  }

  private double proveBound() {
    simplex.refreshDuals();
    simplex.copyDuals(y);
    implied.follow(givenLower, givenUpper);
    checkWork += problem.matrix.nonzeros() + 4.0 * x.length;
    bound = Math.max(bound, dualBound.ofOpenColumns(y, implied.nodeLower, implied.nodeUpper));
    proof = Double.isFinite(dualBound.proof.value) ? dualBound.proof : null;
    estimate = Math.max(bound, simplex.dualObjective());
    return bound;
  }

  /**
   * Where a reduced cost within tolerance spoils the safe bound, the optimality conditions decide.
   */
  private boolean provesOptimum() {
    proveBound();
    copyValues();
    estimate = problem.objective(x);
    double allowed = relativeGap * (1 + Math.abs(estimate));
    if (estimate - bound <= allowed || gap() <= allowed) {
      return true;
    }
    simplex.polish();
    copyValues();
    simplex.copyDuals(y);
    estimate = problem.objective(x);
    return gap() <= Math.max(allowed, tolerance * (1 + Math.abs(estimate)));
  }

  private double gap() {
    checkWork += 2.0 * problem.matrix.nonzeros();
    double gap = optimality.gap(x, y, givenLower, givenUpper);
    bound = Math.max(bound, estimate - gap);
    return gap;
  }

  private void copyValues() {
    simplex.copyValues(x);
    for (int j : changing) {
      x[j] = x[j] < givenLower[j] ? givenLower[j] : x[j] > givenUpper[j] ? givenUpper[j] : x[j];
    }
  }

  private boolean provesInfeasible() {
    simplex.copyFarkasRay(y);
    implied.follow(givenLower, givenUpper);
    checkWork += problem.matrix.nonzeros() + 4.0 * x.length;
    proof = farkas.proves(y, implied.nodeLower, implied.nodeUpper) ? farkas.proof() : null;
    return proof != null;
  }

  @Override
  public Verdict resume(double[] lower, double[] upper, double cutoff) {
    return solve(lower, upper, cutoff, false);
  }

  @Override
  public @Nullable Proof proof() {
    return proof;
  }

  @Override
  public @Nullable Proof wholeProof() {
    if (proof == dualBound.proof) {
      checkWork += problem.matrix.nonzeros() + 4.0 * x.length;
      dualBound.of(y, implied.nodeLower, implied.nodeUpper);
      return Double.isFinite(dualBound.proof.value) ? proof : null;
    }
    return proof;
  }

  @Override
  public double work() {
    return simplex.work() + checkWork;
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
    return Simplex.savedBasisLength(x.length, y.length);
  }

  @Override
  public boolean saveWarmStart(double[] slab, int offset) {
    if (!rescued) {
      simplex.saveBasis(slab, offset, y.length);
    }
    return !rescued;
  }
}
