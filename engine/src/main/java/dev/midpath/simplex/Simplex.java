package dev.midpath.simplex;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An LP with a current basis, to be solved again and again by either simplex method.
 *
 * <p>Each solve starts from the basis that the last one left, or that was loaded since. It speaks
 * in the problem's own units and makes no claim: the caller checks what it returns. Changing
 * bounds, adding and removing rows within the room reserved, and solving again allocate nothing.
 */
public final class Simplex {
  /** Each round of cleaning up can undo a little of the last; this many means going in circles. */
  private static final int MOST_ROUNDS = 8;

  /** The perturbation shrinks by this factor in each round, so that less is left to clean up. */
  private static final double FADING = 0.1;

  private final SimplexForm form;
  private final Tableau tableau;
  private final Progress progress;
  private final DualSimplex dual;
  private final PrimalSimplex primal;
  private boolean dualRanLast;

  /** The rounds of cleaning up in this solve, and the strength of the last one's perturbation. */
  private int round;

  private double strength;

  /** Whether the working costs and bounds are the true ones, with reduced costs to match. */
  private boolean priced;

  private boolean ignoresFixed;
  private @Nullable Snapshot snapshot;

  public Simplex(Problem problem, double tolerance, Run run) {
    this(problem, tolerance, run, 0, 0);
  }

  /** Reserves room for rows to be added, and starts from the basis of all logicals. */
  public Simplex(Problem problem, double tolerance, Run run, int spareRows, int spareNonzeros) {
    this(new SimplexForm(problem, tolerance, spareRows, spareNonzeros), run);
  }

  /** Takes over a form that no other method uses. */
  public Simplex(SimplexForm form, Run run) {
    this.form = form;
    tableau = new Tableau(form, run.deadline());
    progress = new Progress(run, tableau);
    Breakpoints breakpoints = new Breakpoints(tableau.state.length + tableau.basic.length);
    dual = new DualSimplex(tableau, breakpoints, progress);
    primal = new PrimalSimplex(tableau, breakpoints, progress);
    startFromLogicals();
  }

  public Tableau tableau() {
    return tableau;
  }

  /** All work so far, in units of about one sparse multiply-add. It never depends on the clock. */
  public double work() {
    return tableau.work();
  }

  /** All iterations so far. */
  public long iterations() {
    return progress.iterations;
  }

  /** Whether the dual method has yet to find feasible duals. */
  public boolean inPhaseOne() {
    return dualRanLast && dual.inPhaseOne();
  }

  /** How many basic variables are outside their bounds. */
  public int violations() {
    int count = 0;
    for (int r = 0; r < form.rows(); r++) {
      count += tableau.violation(r) != 0 ? 1 : 0;
    }
    return count;
  }

  /** Makes solves end as {@link Ending#STOPPED} once this is true. It is asked every few pivots. */
  public void stopWhen(BooleanSupplier condition) {
    progress.stop = condition;
  }

  /** Makes solves end as {@link Ending#PAUSED} once {@link #work} has reached this. */
  public void pauseAt(double work) {
    progress.pauseAt = work;
  }

  /**
   * While muted, solves write no log, ask no {@link #stopWhen condition} and keep their count of
   * iterations to themselves, so that they may run beside other work on the same run.
   */
  public void mute(boolean muted) {
    progress.mute(muted);
  }

  /** Goes on with a solve without a cutoff that ended as {@link Ending#PAUSED}. */
  public Ending proceed() {
    return cleanOn(dualRanLast ? dual.proceed(Double.POSITIVE_INFINITY) : primal.proceed());
  }

  public void startFromLogicals() {
    placeLogicalBasis();
    tableau.adoptStates();
  }

  /** Starts from a {@link Crash} basis, made for the dual simplex or else for the primal. */
  public void startFromCrash(boolean forDual) {
    placeLogicalBasis();
    Crash.apply(tableau, forDual);
    tableau.adoptStates();
  }

  /**
   * The basis may have lost basic columns, or nonbasic rows, to a removal. As many of its basic
   * variables as are independent then stay basic, and logicals make up the number.
   */
  public void startFrom(Basis basis) {
    StoredBasis.load(basis, tableau);
  }

  /** Takes the basis and weights of a method that has the same rows, and no more columns. */
  public void startFrom(Simplex other) {
    tableau.adopt(other.tableau);
  }

  /** As in {@link Basis#row}. */
  public byte rowStatus(int row) {
    return StoredBasis.status(tableau, form.columns + row);
  }

  public void setBounds(int column, double lower, double upper) {
    form.setBounds(column, lower, upper);
    tableau.lower[column] = form.lower[column];
    tableau.upper[column] = form.upper[column];
    if (tableau.state[column] != Tableau.BASIC) {
      tableau.rest(column, tableau.state[column] == Tableau.AT_UPPER);
    }
    if (ignoresFixed && tableau.row.ignored[column] != (lower == upper)) {
      tableau.row.ignored[column] = lower == upper;
      tableau.row.follow(column);
      priced &= !tableau.row.isWanted(column);
    }
  }

  /**
   * From now on leaves fixed columns out of every tableau row, and does not price them. Deep in a
   * tree they are most columns. A basis then no longer tells which of its two bounds holds one.
   */
  public void ignoreFixedColumns() {
    ignoresFixed = true;
    for (int j = 0; j < form.columns; j++) {
      tableau.row.ignored[j] = form.lower[j] == form.upper[j];
      tableau.row.follow(j);
    }
  }

  public void setCost(int column, double cost) {
    form.cost[column] = cost * form.unit[column] / form.costUnit;
    priced = false;
  }

  /**
   * Grows to so many rows, within the room reserved. Their logicals are basic, which keeps dual
   * feasibility.
   *
   * @param byRow holds row i as its column i
   */
  public void addRows(SparseMatrix byRow, double[] rowLower, double[] rowUpper, int rows) {
    int first = form.rows();
    if (rows > first) {
      form.appendRows(byRow, rowLower, rowUpper, rows);
      tableau.adoptNewRows(first);
    }
  }

  /**
   * Keeps so many rows in their order: row i becomes row place[i], or goes if that is negative. The
   * logical of a row that goes must be basic.
   */
  public void keepRows(int[] place, int kept) {
    if (kept < form.rows()) {
      tableau.keepRows(place, kept);
    }
  }

  /** Solves by the dual simplex, or until the objective seems to have reached the cutoff. */
  public Ending solveDual(double cutoff) {
    begin();
    dualRanLast = true;
    return cleanUp(dual.run(form.scaleObjective(cutoff), 1, false));
  }

  /**
   * Solves again by the dual simplex after bounds have changed, with as few passes over the problem
   * as can be. Its endings are less sure than those of {@link #solveDual}.
   *
   * @param exact whether an optimum must be one for the true costs, and not for perturbed ones
   */
  public Ending resolve(double cutoff, int mostIterations, boolean exact) {
    progress.begin();
    price();
    dualRanLast = true;
    Ending ending = dual.reoptimise(form.scaleObjective(cutoff), mostIterations);
    priced = !dual.changedCosts();
    if (exact && !priced && ending == Ending.OPTIMAL) {
      ending = cleanUp(ending);
      priced = ending == Ending.OPTIMAL;
    }
    return ending;
  }

  /** The dual objective where the last {@link #resolve} ended, perhaps for perturbed costs. */
  public double dualObjective() {
    return form.unscaleObjective(dual.objective());
  }

  /** Remembers the current basis for {@link #rollBack}. */
  public void mark() {
    price();
    snapshot = snapshot != null ? snapshot : new Snapshot(tableau);
    snapshot.take();
  }

  /** Returns to the marked basis, once the bounds have been set back. */
  public void rollBack() {
    tableau.restoreCosts();
    Objects.requireNonNull(snapshot).restore();
    priced = true;
  }

  private void price() {
    if (!priced || !tableau.isFactored()) {
      tableau.restoreCosts();
      tableau.restoreBounds();
      tableau.ensureFactored();
      tableau.computeDuals();
      priced = true;
    }
  }

  public Ending solvePrimal() {
    begin();
    dualRanLast = false;
    return cleanUp(primal.run());
  }

  /** Solves from a basis that is nearly optimal, by whichever method suits what is left. */
  public Ending finish() {
    begin();
    tableau.ensureFactored();
    return cleanUp(Ending.OPTIMAL);
  }

  /**
   * Solves from a basis that is optimal for slightly changed limits and costs, with these reduced
   * costs. An ill-conditioned basis can magnify both changes a billionfold, and a method that met
   * them together would wander far from the optimum. So the dual method first restores the limits
   * under the changed costs, where its objective starts all but optimal and can only rise. The
   * primal method then restores the costs from a feasible point.
   */
  public Ending finishFrom(double[] reduced) {
    begin();
    tableau.ensureFactored();
    tableau.computeValues();
    if (violations() == 0) {
      return cleanUp(Ending.OPTIMAL);
    }
    dualRanLast = true;
    return cleanUp(dual.runFrom(reduced));
  }

  /**
   * Whether the optimum leans on the tolerances: a value lies outside its bounds, or a reduced cost
   * has the wrong sign, by more than rounding. The objective is then off by that flaw times a dual
   * or a step that only a further pivot can show.
   */
  public boolean leansOnTolerances() {
    for (int r = 0; r < form.rows(); r++) {
      double value = tableau.basicValue[r];
      double outside = Math.max(tableau.basicLower[r] - value, value - tableau.basicUpper[r]);
      if (outside > SimplexForm.LEAST_TOLERANCE * (1 + Math.abs(value))) {
        return true;
      }
    }
    for (int j = 0; j < form.variables(); j++) {
      if (tableau.gain(j) > SimplexForm.LEAST_TOLERANCE * (1 + Math.abs(form.cost[j]))) {
        return true;
      }
    }
    return false;
  }

  /** Pivots such flaws away, without the perturbation that would bring in new ones. */
  public Ending finishStrictly() {
    begin();
    return form.underLeastTolerances(() -> cleanUp(Ending.OPTIMAL, 0));
  }

  /** Solves by the method that did not run last, for a second opinion. */
  public Ending solveOtherwise() {
    return dualRanLast ? solvePrimal() : solveDual(Double.POSITIVE_INFINITY);
  }

  /** Makes later solves more careful: smaller tolerances, and more stable factors. */
  public void tighten() {
    form.tighten(FADING);
    tableau.factor.tighten();
  }

  private void begin() {
    priced = false;
    progress.begin();
    tableau.restoreCosts();
    tableau.restoreBounds();
  }

  private Ending cleanUp(Ending first) {
    return cleanUp(first, 1);
  }

  /**
   * Takes away the perturbed costs and expanded bounds under which a method found its optimum, and
   * repairs what that disturbs: by the primal simplex if the values are still feasible, and
   * otherwise by the dual.
   */
  private Ending cleanUp(Ending first, double firstStrength) {
    round = 0;
    strength = firstStrength;
    return cleanOn(first);
  }

  private Ending cleanOn(Ending last) {
    Ending ending = last;
    while (ending == Ending.OPTIMAL || ending == Ending.FAILED) {
      tableau.restoreCosts();
      tableau.restoreBounds();
      tableau.computeValues();
      tableau.computeDuals();
      boolean feasible = violations() == 0;
      if (feasible && tableau.dualFeasible()) {
        return Ending.OPTIMAL;
      }
      if (round++ == MOST_ROUNDS) {
        return Ending.FAILED;
      }
      dualRanLast = ending == Ending.FAILED ? !dualRanLast : !feasible;
      strength *= FADING;
      ending = dualRanLast ? dual.run(Double.POSITIVE_INFINITY, strength, true) : primal.run();
    }
    return ending;
  }

  /** Recomputes an optimal solution from fresh factors, as accurately as they allow. */
  public void polish() {
    tableau.restoreCosts();
    tableau.restoreBounds();
    tableau.refactor();
    tableau.computeValues();
    tableau.refineValues();
    tableau.computeDuals();
    tableau.refineDuals();
  }

  /** Refines the optimum that a solve has just reached, on the factors as they stand. */
  public void refine() {
    tableau.refineValues();
    tableau.refineDuals();
  }

  public void copyValues(double[] x) {
    for (int j = 0; j < form.columns; j++) {
      x[j] = tableau.value[j] * form.unit[j];
    }
    for (int r = 0; r < form.rows(); r++) {
      int j = tableau.basic[r];
      if (j < form.columns) {
        x[j] = tableau.basicValue[r] * form.unit[j];
      }
    }
  }

  /** The duals at an optimum, or after {@link #refreshDuals}. */
  public void copyDuals(double[] y) {
    for (int i = 0; i < form.rows(); i++) {
      y[i] = tableau.duals.value[i] * form.dualUnit(i);
    }
  }

  /** Computes the duals of the current basis under the true costs, wherever the solve stopped. */
  public void refreshDuals() {
    tableau.solveDuals(form.cost);
  }

  /** After {@link Ending#INFEASIBLE}: the multipliers that should prove it. */
  public void copyFarkasRay(double[] y) {
    for (int i = 0; i < form.rows(); i++) {
      double scaled =
          dualRanLast ? dual.raySign() * tableau.row.multipliers.value[i] : tableau.duals.value[i];
      y[i] = scaled * form.dualUnit(i);
    }
  }

  /** After {@link Ending#UNBOUNDED}: the direction that should prove it. */
  public void copyDescentRay(double[] ray) {
    primal.copyRay(ray);
  }

  public LpSolution solution() {
    double[] x = new double[form.columns];
    double[] y = new double[form.rows()];
    copyValues(x);
    copyDuals(y);
    return new LpSolution(x, y, StoredBasis.export(tableau));
  }

  private void placeLogicalBasis() {
    for (int j = 0; j < form.columns; j++) {
      boolean smallerAbove = Math.abs(form.upper[j]) < Math.abs(form.lower[j]);
      tableau.rest(j, form.cost[j] == 0 ? smallerAbove : form.cost[j] < 0);
    }
    for (int j = form.columns; j < form.variables(); j++) {
      tableau.state[j] = Tableau.BASIC;
    }
  }
}
