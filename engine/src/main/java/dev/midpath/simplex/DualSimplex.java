package dev.midpath.simplex;

import dev.midpath.linalg.sparse.SparseVector;

/**
 * The dual simplex method, with the bound-flipping ratio test.
 *
 * <p>It keeps the reduced costs feasible and drives one violated basic variable at a time to its
 * bound. Phase 1 is the same method on a problem whose bounds are all small boxes (Fourer): there
 * any basis can be made dual feasible, and the optimum has the least sum of dual infeasibilities.
 * The working costs end up perturbed, so the caller must clean up.
 */
final class DualSimplex {
  /** Pivots must be larger while the factors carry updates, since their noise is then larger. */
  private static final double FRESH_PIVOT = 1e-9, UPDATED_PIVOT = 1e-7;

  /** The wider box makes phase 1 bring free variables into the basis first. */
  private static final double FREE_BOX = 1000;

  /** Most re-solves end within this many iterations, and so avoid perturbing and cleaning up. */
  private static final int UNPERTURBED_ITERATIONS = 30;

  private static final int UNLIMITED = Integer.MAX_VALUE;

  private enum Step {
    TAKEN,
    NO_VIOLATION,
    NO_PIVOT,
    INACCURATE
  }

  private final Tableau tableau;
  private final SimplexForm form;
  private final Progress progress;
  private final SteepestEdge pricing;
  private final CostPerturbation perturbation;
  private final Breakpoints breakpoints;
  private final SparseVector flips;
  private double objective;
  private boolean phaseOne;
  private boolean skippedSome;
  private int raySign;

  DualSimplex(Tableau tableau, Breakpoints breakpoints, Progress progress) {
    this.tableau = tableau;
    this.breakpoints = breakpoints;
    this.progress = progress;
    form = tableau.form;
    pricing = new SteepestEdge(tableau);
    perturbation = new CostPerturbation(tableau);
    flips = new SparseVector(tableau.basic.length);
  }

  /**
   * @param strength scales the perturbation; zero for none
   * @param mayShift whether to shift costs past a dual infeasible start, in place of phase 1
   */
  Ending run(double cutoff, double strength, boolean mayShift) {
    tableau.ensureFactored();
    if (strength > 0) {
      perturbation.perturb(strength);
    }
    tableau.computeDuals();
    phaseOne = !mayShift && needsPhaseOne();
    if (phaseOne) {
      boxEveryVariable();
    }
    resume();
    return proceed(cutoff);
  }

  /** Goes on exactly where a {@link #run} ended as {@link Ending#PAUSED}. */
  Ending proceed(double cutoff) {
    if (phaseOne) {
      Ending ending = optimise("dual phase 1", Double.POSITIVE_INFINITY, UNLIMITED);
      if (ending == Ending.PAUSED) {
        return ending;
      }
      phaseOne = false;
      tableau.restoreBounds();
      if (ending == Ending.STOPPED) {
        return ending;
      }
      // Any dual infeasibility that is left gets shifted away, and the clean-up meets it again.
      tableau.computeDuals();
      resume();
    }
    return optimise("dual", cutoff, UNLIMITED);
  }

  boolean inPhaseOne() {
    return phaseOne;
  }

  /** Runs under the costs that give the present basis these reduced costs. */
  Ending runFrom(double[] reduced) {
    perturbation.shiftAll(reduced);
    tableau.computeDuals();
    perturbation.perturbNonbasics();
    resume();
    return optimise("dual", Double.POSITIVE_INFINITY, UNLIMITED);
  }

  /** Goes on from true costs and current reduced costs, after bounds have changed. */
  Ending reoptimise(double cutoff, int mostIterations) {
    perturbation.touched = false;
    resume();
    Ending ending = optimise("dual", cutoff, Math.min(mostIterations, UNPERTURBED_ITERATIONS));
    if (ending != Ending.ITERATION_LIMIT || mostIterations <= UNPERTURBED_ITERATIONS) {
      return ending;
    }
    perturbation.perturbNonbasics();
    resume();
    return optimise("dual", cutoff, mostIterations - UNPERTURBED_ITERATIONS);
  }

  /** Whether the last {@link #reoptimise} changed any cost. */
  boolean changedCosts() {
    return perturbation.touched;
  }

  double objective() {
    return objective;
  }

  /** After {@link Ending#INFEASIBLE}: the pivot row's multipliers times this are a Farkas ray. */
  int raySign() {
    return raySign;
  }

  private boolean needsPhaseOne() {
    for (int j = 0; j < form.variables(); j++) {
      if (tableau.attractive(j) && Double.isInfinite(form.upper[j] - form.lower[j])) {
        return true;
      }
    }
    return false;
  }

  private void boxEveryVariable() {
    for (int j = 0; j < form.variables(); j++) {
      boolean hasLower = Double.isFinite(form.lower[j]);
      boolean hasUpper = Double.isFinite(form.upper[j]);
      tableau.lower[j] = hasLower ? 0 : hasUpper ? -1 : -FREE_BOX;
      tableau.upper[j] = hasUpper ? 0 : hasLower ? 1 : FREE_BOX;
    }
    tableau.settleNonbasics();
  }

  /** Follows a {@link #resume}. A limited run trusts updated factors to show infeasibility. */
  private Ending optimise(String phase, double cutoff, int mostIterations) {
    for (int passes = 0; ; passes++) {
      if (objective >= cutoff) {
        return Ending.CUT_OFF;
      }
      if (passes == mostIterations) {
        return Ending.ITERATION_LIMIT;
      }
      Ending interruption = progress.interruption(phase, objective);
      if (interruption != null) {
        return interruption;
      }
      Step step = iterate();
      if (step == Step.NO_VIOLATION && !(skippedSome && !tableau.fresh())) {
        return skippedSome ? Ending.FAILED : Ending.OPTIMAL;
      }
      if (step == Step.NO_PIVOT && (tableau.fresh() || mostIterations != UNLIMITED)) {
        return Ending.INFEASIBLE;
      }
      if (step != Step.TAKEN || tableau.worn()) {
        tableau.refactor();
        tableau.computeDuals();
        resume();
      }
    }
  }

  private void resume() {
    perturbation.enforceDualFeasibility();
    tableau.computeValues();
    pricing.rateAll();
    objective = tableau.objective();
    skippedSome = false;
  }

  private Step iterate() {
    int position = pricing.choose();
    if (position == Shortlist.NONE) {
      return Step.NO_VIOLATION;
    }
    double violation = tableau.violation(position);
    raySign = violation > 0 ? 1 : -1;
    tableau.row.compute();
    int chosen = ratioTest(violation);
    if (chosen == Breakpoints.NONE) {
      return Step.NO_PIVOT;
    }
    int entering = breakpoints.id(chosen);
    tableau.solveColumn(entering);
    if (!tableau.pivotsAgree(position, entering)) {
      if (!tableau.fresh()) {
        return Step.INACCURATE;
      }
      if (!(tableau.column.value[position] / tableau.row.entries.value[entering] > 0.5)) {
        pricing.exclude(position);
        skippedSome = true;
        return Step.TAKEN;
      }
    }
    if (breakpoints.step(chosen) < 0) {
      perturbation.shift(entering, 0);
    }
    flipPassedBounds();
    pivot(position, entering, violation > 0);
    progress.count();
    return Step.TAKEN;
  }

  private int ratioTest(double violation) {
    SparseVector entries = tableau.row.entries;
    double leastPivot = tableau.fresh() ? FRESH_PIVOT : UPDATED_PIVOT;
    breakpoints.begin(Math.abs(violation), Double.POSITIVE_INFINITY);
    for (int k = 0; k < entries.count; k++) {
      int j = entries.index[k];
      double entry = raySign * entries.value[j];
      double side = tableau.state[j] == Tableau.FREE ? Math.signum(entry) : tableau.state[j];
      double rate = side * entry;
      double slack = side * tableau.reduced[j];
      // In this order, since the sign of the rate is a branch that no processor can predict.
      if (breakpoints.reaches(slack, rate) && rate > leastPivot) {
        double loss = rate * (tableau.upper[j] - tableau.lower[j]);
        breakpoints.add(j, slack, rate, loss, form.dualTolerance[j]);
      }
    }
    return breakpoints.choose();
  }

  private void flipPassedBounds() {
    if (breakpoints.passed() == 0) {
      return;
    }
    flips.clear();
    for (int k = 0; k < breakpoints.passed(); k++) {
      int j = breakpoints.passedId(k);
      double before = tableau.value[j];
      tableau.rest(j, tableau.state[j] == Tableau.AT_LOWER);
      objective += tableau.reduced[j] * (tableau.value[j] - before);
      form.matrix.addColumn(j, tableau.value[j] - before, flips);
    }
    tableau.factor.solve(flips);
    for (int k = 0; k < flips.count; k++) {
      int r = flips.index[k];
      tableau.basicValue[r] -= flips.value[r];
      pricing.rate(r);
    }
  }

  private void pivot(int position, int entering, boolean leavesAtUpper) {
    double bound = leavesAtUpper ? tableau.basicUpper[position] : tableau.basicLower[position];
    double primalStep = (tableau.basicValue[position] - bound) / tableau.column.value[position];
    double dualStep = tableau.reduced[entering] / tableau.row.entries.value[entering];
    objective += tableau.reduced[entering] * primalStep;
    if (dualStep != 0) {
      tableau.shiftReducedCosts(dualStep);
    }
    tableau.reduced[tableau.basic[position]] = -dualStep;
    pricing.update(position, primalStep);
    tableau.basicValue[position] = tableau.value[entering] + primalStep;
    tableau.exchange(position, entering, tableau.column.value[position], leavesAtUpper);
    pricing.rate(position);
  }
}
