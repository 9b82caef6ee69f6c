package dev.midpath.mip.relax;

import dev.midpath.check.DualBound;
import dev.midpath.check.Proof;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.ipm.Linearisation;
import dev.midpath.lp.InteriorClaims;
import dev.midpath.mip.relax.Relaxation.EarlyStop;
import dev.midpath.option.OptionTable;
import dev.midpath.option.ProjectiveForm;
import dev.midpath.option.Toggle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves nodes by the interior point, and no further than the tree needs.
 *
 * <p>After each iteration it asks, in turn: is the node solved, does its dual bound already reach
 * the cutoff, is there a dual ray, and may it stop early. It stops to branch once an integer column
 * is heading for a fraction (Borchers and Mitchell), and to separate once the duality gap is narrow
 * (Mitchell). While the rows stay the same nothing allocates. New rows or columns need a new
 * analysis, after which it resumes from the last iterate.
 *
 * <p>The projective method has values for the callbacks only when it finds a better bound, so it
 * stops to separate then, as in Mitchell and Todd's paper. It does not branch early.
 *
 * <p>Squares are part of its objective, so it needs no tangents, and its bound is the Lagrangian.
 */
final class InteriorEngine implements Engine {
  /**
   * Early branching waits for dual feasibility. The paper needs it exactly, for its bound to hold;
   * ours holds for any y, and only has to be close to the optimum.
   */
  private static final double DUAL_FEASIBLE = 1e-3;

  /** Tangents that move leave a dual residual at every step, and a narrow gap is asked for too. */
  private static final double CURVED_DUAL_FEASIBLE = 3e-2;

  /** It also waits until the iterate is this close to primal feasibility, as in the paper. */
  private static final double NEARLY_PRIMAL_FEASIBLE = 0.1;

  /**
   * With squares the duality gap must also be within this share of the room under the cutoff, which
   * counts as no more than a share of the objective.
   */
  private static final double SHARE_OF_ROOM = 0.1, USUAL_ROOM = 0.1;

  private static final double CLEARLY_FRACTIONAL = 0.02;

  /** Early separation waits until the steps have left this share of the first residuals. */
  private static final double RESIDUAL_SHARE = 0.1;

  /** Or until a scaled residual is below this. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A round of separation gives up after so many iterations, or converged ones that fail. */
  private static final int MOST_ITERATIONS = 150, MOST_CONVERGED_ITERATES = 4;

  private static final int MOST_SHARPENINGS = 10;

  /** A warm start begins with its length and the signature of its analysis. */
  private static final int HEADER = 2;

  /**
   * The method for one set of rows, under bounds within the problem's.
   *
   * @param signature equal for analyses that scale alike, and so can share warm starts
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Analysis(
      Problem problem,
      InteriorPoint ipm,
      InteriorClaims claims,
      @Nullable Linearisation curves,
      DualBound dualBound,
      double[] duals,
      double[] lower,
      double[] upper,
      double iterationWork,
      double signature,
      double[] ownStart) {}

  final GapTolerance pause = new GapTolerance();
  final StandingBound standing = new StandingBound();

  /** Values that the next restart takes in place of the iterate's. */
  double @Nullable [] inner;

  /** The dual objective and the duality gap at the last iterate. */
  double dualObjective, gap;

  /** Whether crossover can finish from the last iterate. */
  boolean isNearlyOptimal;

  /** What the projective method's Phase I took for the last new columns, or -1 if it had none. */
  int phaseOneIterations = -1;

  private final NodeLp lp;
  private final double relativeGap;
  private final double integrality;
  private final boolean isCurved;
  private @Nullable Analysis analysis;
  private double @Nullable [] slab;
  private int slabOffset;
  private double[] marked = {};
  private boolean isAtMark;

  /** The columns of the iterate that the LP holds, or zero if that is no use as a start. */
  private int iterateColumns;

  /** The projective method's values there. */
  private double[] unclamped = {};

  /** Whether its Phase I is bringing in columns. */
  private boolean awaitsPhaseOne;

  private Verdict last = Verdict.FAILED;
  private double primalShare;
  private double dualShare;
  private int converged;
  private int sharpenings;

  InteriorEngine(NodeLp lp) {
    this.lp = lp;
    relativeGap = lp.run.settings().get(OptionTable.IPM_GAP);
    isCurved = lp.rows.stated.isCurved();
    integrality = lp.run.settings().get(OptionTable.INTEGRALITY);
  }

  @Override
  public void followRows() {
    isAtMark = false;
    analysis = null;
  }

  Verdict solve(double[] lower, double[] upper, double cutoff, EarlyStop stop) {
    isAtMark = false;
    boolean isNew = analysis == null;
    boolean widened = follow(lower, upper);
    if (analysis == null || widened) {
      // Rounds of separation are scaled for their own bounds. A tree needs one analysis for all.
      analysis = null;
      analysis = analyse(isNew && lp.generated);
      isNew = true;
    }
    Analysis method = analysis;
    for (int j : lp.changing) {
      method.lower[j] = lp.lower[j];
      method.upper[j] = lp.upper[j];
    }
    method.ipm.setBounds(method.lower, method.upper);
    if (startWarm(method, isNew, cutoff)) {
      Verdict verdict = begin(method, cutoff, stop);
      if (verdict != Verdict.FAILED || lp.generated) {
        return verdict;
      }
    }
    if (method.ipm.startCold()) {
      return begin(method, cutoff, stop);
    }
    iterateColumns = 0;
    last = Verdict.FAILED;
    return Verdict.STOPPED;
  }

  /** Takes up a node's bounds, and says whether they are wider than those of the analysis. */
  private boolean follow(double[] lower, double[] upper) {
    Problem analysed = analysis == null ? lp.rows.stated : analysis.problem;
    boolean wider = false;
    for (int j : lp.changing) {
      lp.lower[j] = lower[j];
      lp.upper[j] = upper[j];
      wider |= lower[j] < analysed.lower[j] || upper[j] > analysed.upper[j];
    }
    lp.implyBounds();
    lp.forgetResult();
    return wider;
  }

  private Analysis analyse(boolean forNode) {
    Problem stated = lp.rows.stated;
    Problem problem =
        lp.rows
            .toProblem(forNode ? lp.lower : stated.lower, forNode ? lp.upper : stated.upper)
            .withSquaresInObjective();
    Run run = lp.generated ? lp.run.silent() : lp.run;
    if (lp.generated) {
      // The first relaxation is the least typical, so the result names the last one's backend.
      run.effort().forgetFactor();
    }
    Problem changing = withChangingAsInteger(problem);
    InteriorPlan plan =
        problem.isCurved()
            ? new InteriorPlan(new Linearisation(changing), run)
            : new InteriorPlan(changing, run);
    InteriorPoint ipm = InteriorPoint.chosen(plan, withProjectiveChoices(run));
    double tolerance = lp.generated || lp.certifies ? lp.strictTolerance : lp.tolerance;
    return new Analysis(
        problem,
        ipm,
        new InteriorClaims(plan, ipm, tolerance, relativeGap),
        plan.curves(),
        problem.isLinear() ? lp.dualBound : new DualBound(plan.problem),
        problem.isCurved() ? new double[plan.problem.rows()] : lp.y,
        problem.lower.clone(),
        problem.upper.clone(),
        plan.iterationWork(),
        signature(problem),
        new double[ipm.warmStartLength()]);
  }

  /**
   * Rows and branchings leave the dual feasible. Priced columns leave the primal so, and enter
   * fastest behind a shifted barrier.
   */
  private Run withProjectiveChoices(Run run) {
    if (lp.expectsColumns() && !lp.expectsRows) {
      return run.settings().isDefault(OptionTable.SHIFTED_BARRIER)
          ? run.with(OptionTable.SHIFTED_BARRIER, Toggle.ON)
          : run;
    }
    return run.settings().isDefault(OptionTable.PROJECTIVE_FORM)
        ? run.with(OptionTable.PROJECTIVE_FORM, ProjectiveForm.DUAL)
        : run;
  }

  /** The method reserves barriers for new bounds only on integer columns. */
  private Problem withChangingAsInteger(Problem p) {
    boolean[] changes = p.integer.clone();
    for (int j : lp.changing) {
      changes[j] = true;
    }
    return p.withIntegers(changes);
  }

  private static int signature(Problem p) {
    return Arrays.deepHashCode(
        new Object[] {p.matrix.index, p.matrix.value, p.lower, p.upper, p.rowLower, p.rowUpper});
  }

  /** Starts from the stored warm start or else from the last iterate; false if there is neither. */
  private boolean startWarm(Analysis method, boolean isNew, double cutoff) {
    double[] stored = slab;
    double[] values = method.ipm.isProjective() ? unclamped : inner != null ? inner : lp.x;
    awaitsPhaseOne = false;
    slab = null;
    inner = null;
    if (stored != null
        && stored[slabOffset] == -(HEADER + method.ownStart.length)
        && stored[slabOffset + 1] == method.signature) {
      method.ipm.startWarm(stored, slabOffset + HEADER);
    } else if (iterateColumns == 0) {
      return false;
    } else if (!isNew && !lp.generated) {
      method.ipm.saveWarmStart(method.ownStart, 0);
      method.ipm.startWarm(method.ownStart, 0);
    } else if (lp.run.settings().get(OptionTable.WARM_RESTART) && method.curves == null) {
      double[] x = Arrays.copyOf(values, lp.x.length);
      Arrays.fill(x, iterateColumns, x.length, Double.NaN);
      int added = x.length - iterateColumns;
      boolean isDual = method.ipm.isOnDualSide();
      awaitsPhaseOne = isDual && added > 0;
      phaseOneIterations = added > 0 ? -1 : phaseOneIterations;
      double bound =
          isDual ? standing.onDualSide(added > 0, cutoff) : standing.onPrimalSide(added > 0);
      method.ipm.resume(x, lp.y, gap, bound);
    } else {
      return false;
    }
    return true;
  }

  private Verdict begin(Analysis method, double cutoff, EarlyStop stop) {
    primalShare = 1;
    dualShare = 1;
    converged = 0;
    sharpenings = 0;
    return advance(method, cutoff, stop);
  }

  Verdict resume(double[] lower, double[] upper, double cutoff, EarlyStop stop) {
    if (analysis == null || (last != Verdict.FRACTIONAL && last != Verdict.PAUSED)) {
      return solve(lower, upper, cutoff, stop);
    }
    standing.confirm();
    Verdict verdict = advance(analysis, cutoff, stop);
    return verdict == Verdict.FAILED && !lp.generated
        ? solve(lower, upper, cutoff, EarlyStop.NEVER)
        : verdict;
  }

  @Override
  public Verdict probe(double[] lower, double[] upper, double cutoff, int mostIterations) {
    return solve(lower, upper, cutoff, EarlyStop.NEVER);
  }

  /** Keeps the last iterate for the trials that follow; false if it is no use as a start. */
  @Override
  public boolean mark() {
    int length = lp.generated ? 0 : warmStartLength();
    isAtMark = false;
    if (length > 0) {
      marked = marked.length >= length ? marked : new double[length];
      saveWarmStart(marked, 0);
    }
    return length > 0;
  }

  /**
   * Solves a child from the marked iterate, but only as far as a node would be before it branches.
   * The dual objective there is the estimate.
   */
  @Override
  public Verdict trial(double[] lower, double[] upper, double cutoff, int mostPivots) {
    startFrom(marked, 0);
    Verdict verdict = solve(lower, upper, cutoff, EarlyStop.TO_BRANCH);
    return verdict == Verdict.FRACTIONAL || verdict == Verdict.FAILED ? Verdict.STOPPED : verdict;
  }

  /** Makes the marked iterate the one to store, and the one to go on from. */
  @Override
  public void rollBack(double[] lower, double[] upper) {
    startFrom(marked, 0);
    isAtMark = true;
    iterateColumns = lp.x.length;
    last = Verdict.STOPPED;
  }

  /** Iterates to a verdict, and leaves what goes with it in the LP. */
  private Verdict advance(Analysis method, double cutoff, EarlyStop stop) {
    InteriorPoint ipm = method.ipm;
    pause.start(ipm.gap());
    last = iterate(method, cutoff, stop);
    dualObjective = ipm.dualObjective();
    gap = ipm.gap();
    isNearlyOptimal = last != Verdict.INFEASIBLE && ipm.error() <= InteriorClaims.NEARLY_OPTIMAL;
    iterateColumns = last == Verdict.INFEASIBLE || last == Verdict.FAILED ? 0 : lp.x.length;
    if (last == Verdict.INFEASIBLE) {
      lp.setDuals(method.claims.farkasRay());
      lp.proof = method.claims.farkasProof();
      return last;
    }
    if (ipm.isProjective()) {
      unclamped = unclamped.length == lp.x.length ? unclamped : new double[lp.x.length];
      ipm.copyUnclampedValues(unclamped);
      standing.show(ipm.hasNewBound() ? ipm.projectiveBound() : Double.NaN);
    }
    ipm.copyValues(lp.x);
    lp.completeResults();
    copyDuals(method);
    lp.proof = null;
    if (last == Verdict.SOLVED) {
      lp.bound = Math.max(lp.bound, method.claims.bound());
    }
    if (last != Verdict.FAILED && (last != Verdict.SOLVED || lp.generated)) {
      lp.proveBound(method.dualBound, method.duals, true);
    }
    boolean early = last == Verdict.FRACTIONAL || last == Verdict.PAUSED;
    lp.estimate = early ? Math.max(lp.bound, ipm.dualObjective()) : lp.bound;
    return last;
  }

  private Verdict iterate(Analysis method, double cutoff, EarlyStop stop) {
    InteriorPoint ipm = method.ipm;
    while (!ipm.stalled()) {
      double earlierDualObjective = ipm.dualObjective();
      if (lp.run.meter().total() > lp.workLimit || !ipm.iterate()) {
        return Verdict.STOPPED;
      }
      lp.charge(method.iterationWork);
      if (awaitsPhaseOne && ipm.phaseOneIterations() >= 0) {
        awaitsPhaseOne = false;
        phaseOneIterations = ipm.phaseOneIterations();
      }
      primalShare *= 1 - ipm.primalStep();
      dualShare *= 1 - ipm.dualStep();
      if (method.claims.optimal(lp.lower, lp.upper) && !straddles(method, cutoff)) {
        return Verdict.SOLVED;
      }
      if (ipm.boundForecast() >= cutoff) {
        copyDuals(method);
        if (lp.proveBound(method.dualBound, method.duals, true) >= cutoff) {
          return Verdict.CUT_OFF;
        }
      }
      if (method.claims.infeasible(lp.proofLower(), lp.proofUpper())) {
        return Verdict.INFEASIBLE;
      }
      if ((lp.generated || method.curves != null) && isStuck(ipm)) {
        return Verdict.FAILED;
      }
      if (stop == EarlyStop.TO_SEPARATE && isReadyToSeparate(ipm, cutoff)) {
        return Verdict.PAUSED;
      }
      if (stop == EarlyStop.TO_BRANCH && isReadyToBranch(ipm, earlierDualObjective, cutoff)) {
        return Verdict.FRACTIONAL;
      }
    }
    return Verdict.FAILED;
  }

  /**
   * The projective method gains only a digit or two a step, so it may converge with the cutoff
   * still inside its gap. A few more steps then spare the tree a branching.
   */
  private boolean straddles(Analysis method, double cutoff) {
    return method.ipm.isProjective()
        && method.claims.bound() < cutoff
        && cutoff <= method.ipm.primalObjective()
        && ++sharpenings <= MOST_SHARPENINGS;
  }

  /** With curved rows there are more of them than the LP has. */
  private void copyDuals(Analysis method) {
    method.ipm.copyDuals(method.duals);
    if (method.curves != null) {
      method.curves.balance(method.duals, 1);
      lp.setDuals(method.duals);
    }
  }

  private boolean isStuck(InteriorPoint ipm) {
    converged += ipm.error() <= relativeGap ? 1 : 0;
    return ipm.stalled()
        || ipm.iterations() >= MOST_ITERATIONS * ipm.slowness()
        || converged > MOST_CONVERGED_ITERATES * ipm.slowness();
  }

  private boolean isReadyToSeparate(InteriorPoint ipm, double cutoff) {
    if (ipm.isProjective()) {
      return ipm.hasNewBound() && !awaitsPhaseOne;
    }
    return ipm.boundForecast() >= cutoff
        || (ipm.gap() <= pause.value()
            && (primalShare <= RESIDUAL_SHARE || ipm.primalInfeasibility() <= NEGLIGIBLE)
            && (dualShare <= RESIDUAL_SHARE || ipm.dualInfeasibility() <= NEGLIGIBLE));
  }

  /**
   * The paper's two safeguards: the iterate must be nearly feasible, and branching is delayed while
   * one more step like the last would carry the dual objective past the cutoff.
   */
  private boolean isReadyToBranch(InteriorPoint ipm, double earlierDualObjective, double cutoff) {
    if (ipm.dualInfeasibility() <= (isCurved ? CURVED_DUAL_FEASIBLE : DUAL_FEASIBLE)
        && ipm.primalInfeasibility() <= NEARLY_PRIMAL_FEASIBLE
        && 2 * ipm.dualObjective() - earlierDualObjective <= cutoff
        && (!lp.rows.stated.hasEpigraphs() || isNarrow(ipm, cutoff))) {
      for (int j : lp.changing) {
        if (lp.rows.stated.integer[j] && headsForFraction(j)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Squares leave many costless binaries inside the optimal face, and those look fractional from
   * the first step on. A branching then would learn pseudocosts from the iterate's own error.
   */
  private static boolean isNarrow(InteriorPoint ipm, double cutoff) {
    double size = Math.max(1, Math.abs(ipm.dualObjective()));
    double room = Math.min(cutoff - ipm.dualObjective(), USUAL_ROOM * size);
    return Math.abs(ipm.primalObjective() - ipm.dualObjective()) <= SHARE_OF_ROOM * room;
  }

  /** The columns that settle first are those that matter least, so a narrow gap vouches for all. */
  boolean looksFractional(int column) {
    double value = lp.x[column];
    return (lp.rows.stated.hasEpigraphs()
            && Math.abs(value - Math.rint(value)) > CLEARLY_FRACTIONAL)
        || headsForFraction(column);
  }

  private boolean headsForFraction(int column) {
    if (analysis == null) {
      return false;
    }
    double value = analysis.ipm.value(column);
    return Math.abs(value - Math.rint(value)) > integrality && analysis.ipm.looksFractional(column);
  }

  @Nullable Proof proof() {
    if (last == Verdict.SOLVED && lp.proof == null && analysis != null) {
      lp.proveBound(analysis.dualBound, analysis.duals, true);
    }
    return lp.proof;
  }

  double uncertainty() {
    return analysis == null ? 0 : Math.abs(analysis.ipm.primalObjective() - lp.estimate);
  }

  @Override
  public int warmStartLength() {
    return analysis == null || iterateColumns == 0 ? 0 : HEADER + analysis.ownStart.length;
  }

  @Override
  public void saveWarmStart(double[] target, int offset) {
    if (isAtMark) {
      System.arraycopy(marked, 0, target, offset, warmStartLength());
    } else if (analysis != null) {
      target[offset] = -warmStartLength();
      target[offset + 1] = analysis.signature;
      analysis.ipm.saveWarmStart(target, offset + HEADER);
    }
  }

  @Override
  public void startFrom(double[] source, int offset) {
    slab = source;
    slabOffset = offset;
  }
}
