package dev.midpath.mip.relax;

import dev.midpath.check.FarkasCheck;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.Basis;
import dev.midpath.core.Problem;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SimplexStart;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import dev.midpath.simplex.StoredBasis;
import java.util.Arrays;

/**
 * Solves nodes by the simplex method, each from the basis that the last left or from a stored one.
 *
 * <p>A bound or an infeasibility is proved on the unscaled rows before the tree hears of it. A
 * quick re-solve that cannot be proved is followed by a careful one. Only the growth of the LP
 * allocates.
 */
final class SimplexEngine implements Engine {
  /** A quick re-solve that needs this many iterations is handed to the careful one. */
  private static final int MOST_QUICK_ITERATIONS = 1_000_000;

  Simplex simplex;

  /** Whether to use primal phases 1 and 2, as Zabinyako does. They cannot stop at a cutoff. */
  boolean primal;

  private final NodeLp lp;
  private final LpRows rows;
  private final double relativeGap;
  private Problem problem;
  private OptimalityCheck optimality;
  private FarkasCheck farkas;
  private byte[] cutStatus;
  private byte[] slotStatus = {};
  private double chargedWork;
  private boolean started;
  private boolean hasNewColumns;
  private boolean marked;

  SimplexEngine(NodeLp lp, boolean primal) {
    this.lp = lp;
    this.primal = primal;
    rows = lp.rows;
    relativeGap = lp.run.settings().get(OptionTable.IPM_GAP);
    allocate();
    appendRows();
    if (primal && lp.run.settings().get(OptionTable.SIMPLEX_START) == SimplexStart.CRASH) {
      simplex.startFromCrash(false);
    }
  }

  /** Makes a method with the stated rows, and room for as many cuts as the unscaled rows have. */
  private void allocate() {
    problem = rows.padded;
    simplex =
        new Simplex(
            rows.stated,
            lp.strictTolerance,
            lp.run.silent(),
            rows.spareRows(),
            rows.spareEntries());
    simplex.ignoreFixedColumns();
    simplex.stopWhen(this::isOutOfWork);
    chargedWork = 0;
    for (int j : lp.changing) {
      simplex.setBounds(j, lp.lower[j], lp.upper[j]);
    }
    optimality = new OptimalityCheck(problem, lp.certifies ? lp.strictTolerance : lp.tolerance);
    farkas = new FarkasCheck(problem, lp.strictTolerance / 2);
    cutStatus = new byte[rows.spareRows()];
  }

  @Override
  public void followRows() {
    marked = false;
    simplex.keepRows(rows.place, rows.kept);
    if (problem != rows.padded) {
      chargeSimplex();
      hasNewColumns |= rows.padded.columns() > problem.columns();
      Simplex outgrown = simplex;
      allocate();
      simplex.addRows(rows.byRow(), problem.rowLower, problem.rowUpper, rows.kept);
      simplex.startFrom(outgrown);
    }
    appendRows();
  }

  private void appendRows() {
    if (rows.cuts > 0) {
      simplex.addRows(rows.byRow(), problem.rowLower, problem.rowUpper, rows.loaded);
      optimality.feasibility.followRows(rows.byRow(), rows.stated.rows());
      farkas.followRows(rows.byRow(), rows.stated.rows());
    }
  }

  Verdict solve(double[] lower, double[] upper, double cutoff) {
    follow(lower, upper);
    Verdict verdict = Verdict.FAILED;
    if (primal || hasNewColumns) {
      verdict = checked(primal ? simplex.solvePrimal() : simplex.finish(), cutoff);
      hasNewColumns = false;
    }
    if (verdict == Verdict.FAILED) {
      verdict = solveDual(cutoff);
    }
    chargeSimplex();
    return verdict;
  }

  private Verdict solveDual(double cutoff) {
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

  @Override
  public Verdict probe(double[] lower, double[] upper, double cutoff, int mostIterations) {
    follow(lower, upper);
    Ending ending = simplex.resolve(cutoff, mostIterations, false);
    lp.estimate = simplex.dualObjective();
    Verdict verdict = ending == Ending.OPTIMAL ? Verdict.SOLVED : checked(ending, cutoff);
    if (ending == Ending.OPTIMAL) {
      copyValues();
    }
    chargeSimplex();
    return verdict == Verdict.FAILED ? Verdict.STOPPED : verdict;
  }

  @Override
  public boolean mark() {
    simplex.mark();
    marked = true;
    return true;
  }

  @Override
  public Verdict trial(double[] lower, double[] upper, double cutoff, int mostPivots) {
    return probe(lower, upper, cutoff, mostPivots);
  }

  @Override
  public void rollBack(double[] lower, double[] upper) {
    follow(lower, upper);
    if (marked) {
      simplex.rollBack();
    }
  }

  /** Begins a solve under these bounds. */
  void follow(double[] lower, double[] upper) {
    double[] givenLower = lp.lower;
    double[] givenUpper = lp.upper;
    for (int j : lp.changing) {
      if (lower[j] != givenLower[j] || upper[j] != givenUpper[j]) {
        givenLower[j] = lower[j];
        givenUpper[j] = upper[j];
        simplex.setBounds(j, lower[j], upper[j]);
      }
    }
    lp.forgetResult();
  }

  /**
   * Whether the values are no solution, and no branching could mend that. The method's scaled
   * tolerances can pass whole units of a large row. That is so at a leaf, and where rows that a
   * callback has seen to hold do so only with integer columns a hair outside their bounds.
   */
  boolean isFalseOptimum() {
    if (!isLeaf() && !(lp.generated && leansOnIntegerBounds())) {
      return false;
    }
    lp.charge(rows.nonzeros());
    return !optimality.feasibility.holds(lp.x);
  }

  private boolean isLeaf() {
    for (int j : lp.changing) {
      if (problem.integer[j] && lp.lower[j] < lp.upper[j]) {
        return false;
      }
    }
    return true;
  }

  private boolean leansOnIntegerBounds() {
    simplex.copyValues(lp.x);
    return clampValues();
  }

  /** What can be proved of the way in which a run of the method ended. */
  private Verdict checked(Ending ending, double cutoff) {
    return switch (ending) {
      case OPTIMAL ->
          (lp.certifies ? certifiesOptimum() : provesOptimum()) ? Verdict.SOLVED : Verdict.FAILED;
      case INFEASIBLE -> provesInfeasible() ? Verdict.INFEASIBLE : Verdict.FAILED;
      case CUT_OFF -> proveBound() >= cutoff ? Verdict.CUT_OFF : Verdict.FAILED;
      case STOPPED -> {
        proveBound();
        yield Verdict.STOPPED;
      }
      case UNBOUNDED, ITERATION_LIMIT, PAUSED, FAILED -> Verdict.FAILED;
    };
  }

  private double proveBound() {
    simplex.refreshDuals();
    simplex.copyDuals(lp.y);
    lp.estimate = Math.max(lp.proveBound(false), simplex.dualObjective());
    return lp.bound;
  }

  /** If a tiny wrong-signed reduced cost spoils the safe bound, the optimality check decides. */
  private boolean provesOptimum() {
    proveBound();
    copyValues();
    lp.estimate = problem.objective(lp.x);
    double allowed = relativeGap * (1 + Math.abs(lp.estimate));
    if (lp.estimate - lp.bound <= allowed || gap() <= allowed) {
      return true;
    }
    simplex.polish();
    copySolution();
    return gap() <= Math.max(allowed, lp.tolerance * (1 + Math.abs(lp.estimate)));
  }

  /** As for a model that is an LP: a vertex without flaws that meets the optimality conditions. */
  private boolean certifiesOptimum() {
    simplex.refine();
    if (simplex.leansOnTolerances()) {
      return false;
    }
    copySolution();
    lp.proveBound(false);
    return gap() <= lp.strictTolerance * (1 + Math.abs(lp.estimate));
  }

  private double gap() {
    lp.charge(2.0 * rows.nonzeros());
    double gap = optimality.gap(lp.x, lp.y, lp.lower, lp.upper);
    lp.bound = Math.max(lp.bound, lp.estimate - gap);
    return gap;
  }

  private void copySolution() {
    copyValues();
    simplex.copyDuals(lp.y);
    lp.estimate = problem.objective(lp.x);
  }

  private void copyValues() {
    simplex.copyValues(lp.x);
    clampValues();
  }

  /** Moves the values inside the node's bounds; false if they were there. */
  private boolean clampValues() {
    double[] x = lp.x;
    boolean moved = false;
    for (int j : lp.changing) {
      if (x[j] < lp.lower[j] || x[j] > lp.upper[j]) {
        x[j] = x[j] < lp.lower[j] ? lp.lower[j] : lp.upper[j];
        moved = true;
      }
    }
    return moved;
  }

  private boolean provesInfeasible() {
    simplex.copyFarkasRay(lp.y);
    lp.implyBounds();
    lp.chargePass();
    boolean proved = farkas.proves(lp.y, lp.proofLower(), lp.proofUpper());
    lp.proof = proved ? farkas.proof() : null;
    lp.setDuals(farkas.ray());
    return proved;
  }

  private boolean isOutOfWork() {
    double uncharged = simplex.work() - chargedWork;
    lp.run.meter().announce(uncharged);
    return lp.run.meter().total() + uncharged > lp.workLimit;
  }

  /** Also counts the solves that others have made with the factors since the last call. */
  void chargeSimplex() {
    double work = simplex.work();
    lp.charge(work - chargedWork);
    chargedWork = work;
  }

  @Override
  public int warmStartLength() {
    int tight = 0;
    for (int i = rows.stated.rows(); i < rows.loaded; i++) {
      tight += simplex.rowStatus(i) == Basis.BASIC ? 0 : 1;
    }
    return WarmStarts.length(WarmStarts.basisHeader(problem.columns(), tight), rows.stated.rows());
  }

  @Override
  public void saveWarmStart(double[] slab, int offset) {
    int tight = 0;
    for (int k = 0; k < rows.cuts; k++) {
      byte status = simplex.rowStatus(rows.row[k]);
      if (status != Basis.BASIC) {
        tight++;
        slab[offset + tight] =
            WarmStarts.cutEntry(rows.pool, rows.slot[k], status == Basis.AT_UPPER);
      }
    }
    slab[offset] = WarmStarts.basisHeader(problem.columns(), tight);
    StoredBasis.pack(
        simplex.tableau(), problem.columns() + rows.stated.rows(), slab, offset + 1 + tight);
  }

  @Override
  public void startFrom(double[] slab, int offset) {
    if (slotStatus.length < rows.pool.slots()) {
      slotStatus = Arrays.copyOf(slotStatus, 2 * rows.pool.slots());
    }
    int tight = WarmStarts.tightCuts(slab[offset]);
    for (int k = 1; k <= tight; k++) {
      slotStatus[WarmStarts.slot(rows.pool, slab[offset + k])] =
          WarmStarts.isAtUpper(slab[offset + k]) ? Basis.AT_UPPER : Basis.AT_LOWER;
    }
    int found = 0;
    for (int k = 0; k < rows.cuts; k++) {
      cutStatus[k] = slotStatus[rows.slot[k]];
      slotStatus[rows.slot[k]] = Basis.BASIC;
      found += cutStatus[k] == Basis.BASIC ? 0 : 1;
    }
    // Two cuts of another worker's may have become one here, and the rest is then no basis.
    if (found == tight) {
      int columns = WarmStarts.columns(slab[offset]);
      StoredBasis.unpack(
          slab, offset + 1 + tight, columns, rows.stated.rows(), cutStatus, simplex.tableau());
      started = true;
    }
  }

  void startFrom(Basis basis) {
    simplex.startFrom(basis);
    started = true;
    hasNewColumns = false;
  }
}
