package dev.midpath.simplex;

import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * The primal simplex method, as Zabinyako describes it.
 *
 * <p>While any basic variable is outside its bounds, the objective is the sum of those violations,
 * and each step goes to the minimum of that piecewise-linear function along its direction, however
 * many variables change sides on the way.
 *
 * <p>Cycling is prevented by EXPAND (Gill, Murray, Saunders and Wright). The feasibility tolerance
 * grows a little in every iteration, which leaves room for a step of positive length. A leaving
 * variable stays where that step leaves it, perhaps just outside its bound, until the tolerance is
 * reset and all nonbasic variables return to their bounds.
 */
final class PrimalSimplex {
  private static final double FIRST_SHARE = 0.5;
  private static final double LAST_SHARE = 0.99;
  private static final int ITERATIONS_PER_EXPANSION = 10_000;
  private static final double GROWTH = (LAST_SHARE - FIRST_SHARE) / ITERATIONS_PER_EXPANSION;

  /** Violations that phase 1 cannot remove may be due to the expansion: reset it this often. */
  private static final int FINAL_RESETS = 3;

  /** If fresh factors refute this many optima, the reduced costs are lost in rounding. */
  private static final int MOST_FALSE_ENDINGS = 25;

  /** Smaller entries of the column do not block; while there are updates, noise is larger. */
  private static final double FRESH_PIVOT = 1e-10, UPDATED_PIVOT = 1e-9;

  /** A pivot below this share of its column's largest entry is a last resort. */
  private static final double POOR_PIVOT = 1e-8;

  private enum Step {
    TAKEN,
    NOTHING_ATTRACTIVE,
    NO_BLOCK,
    INACCURATE
  }

  private final Tableau tableau;
  private final SimplexForm form;
  private final Progress progress;
  private final Breakpoints breakpoints;
  private final Devex pricing;
  private double toleranceShare;

  /** How many basic variables are outside their bounds; phase 1 lasts while there are any. */
  private int violated;

  private boolean phaseOne;
  private boolean skippedSome;
  private boolean acceptPoorPivots;
  private int finalResets;
  private int falseEndings;
  private double objective;
  private int entering;
  private int direction;

  PrimalSimplex(Tableau tableau, Breakpoints breakpoints, Progress progress) {
    this.tableau = tableau;
    this.breakpoints = breakpoints;
    this.progress = progress;
    form = tableau.form;
    pricing = new Devex(tableau);
  }

  /** After {@link Ending#INFEASIBLE} the tableau's duals are a Farkas ray. */
  Ending run() {
    tableau.ensureFactored();
    pricing.resetReference();
    toleranceShare = FIRST_SHARE;
    acceptPoorPivots = false;
    finalResets = 0;
    falseEndings = 0;
    resume();
    return proceed();
  }

  /** Goes on exactly where a {@link #run} ended as {@link Ending#PAUSED}. */
  Ending proceed() {
    while (true) {
      Ending interruption =
          progress.interruption(phaseOne ? "primal phase 1" : "primal", objective);
      if (interruption != null) {
        return interruption;
      }
      Step step = iterate();
      if (step == Step.NOTHING_ATTRACTIVE && ++falseEndings > MOST_FALSE_ENDINGS) {
        return Ending.FAILED;
      }
      if (step == Step.NOTHING_ATTRACTIVE && tableau.fresh()) {
        if (skippedSome) {
          if (acceptPoorPivots) {
            return Ending.FAILED;
          }
          acceptPoorPivots = true;
        } else if (phaseOne && toleranceShare > FIRST_SHARE && finalResets++ < FINAL_RESETS) {
          toleranceShare = LAST_SHARE;
        } else {
          return phaseOne ? Ending.INFEASIBLE : Ending.OPTIMAL;
        }
      }
      if (step == Step.NO_BLOCK && tableau.fresh()) {
        return Ending.UNBOUNDED;
      }
      if (toleranceShare >= LAST_SHARE) {
        toleranceShare = FIRST_SHARE;
        tableau.settleNonbasics();
      } else if (step == Step.TAKEN && !tableau.worn() && phaseOne == violated > 0) {
        continue;
      }
      tableau.refactor();
      resume();
    }
  }

  /** After {@link Ending#UNBOUNDED}: writes the ray's entries for the structural columns. */
  void copyRay(double[] ray) {
    Arrays.fill(ray, 0, form.columns, 0);
    if (entering < form.columns) {
      ray[entering] = direction * form.unit[entering];
    }
    for (int r = 0; r < form.rows(); r++) {
      int j = tableau.basic[r];
      if (j < form.columns) {
        ray[j] = -direction * tableau.column.value[r] * form.unit[j];
      }
    }
  }

  private void resume() {
    tableau.computeValues();
    Arrays.fill(tableau.cost, 0);
    violated = 0;
    objective = 0;
    for (int r = 0; r < form.rows(); r++) {
      double violation = tableau.violation(r);
      tableau.cost[tableau.basic[r]] = Math.signum(violation);
      violated += violation != 0 ? 1 : 0;
      objective += Math.abs(violation);
    }
    phaseOne = violated > 0;
    if (!phaseOne) {
      tableau.restoreCosts();
      objective = tableau.objective();
    }
    tableau.computeDuals();
    pricing.rateAll();
    skippedSome = false;
  }

  private Step iterate() {
    entering = pricing.choose();
    if (entering == Shortlist.NONE) {
      return Step.NOTHING_ATTRACTIVE;
    }
    direction = tableau.reduced[entering] < 0 ? 1 : -1;
    tableau.solveColumn(entering);
    double room =
        direction > 0
            ? tableau.upper[entering] - tableau.value[entering]
            : tableau.value[entering] - tableau.lower[entering];
    double largest = listBreakpoints(room);
    int chosen = breakpoints.choose();
    if (room < Double.POSITIVE_INFINITY && breakpoints.stillRising()) {
      move(room);
      tableau.rest(entering, direction > 0);
      pricing.rate(entering);
      return finishStep();
    }
    if (chosen == Breakpoints.NONE) {
      // The sum of violations is bounded below, so in phase 1 this is an illusion.
      return phaseOne ? skip() : Step.NO_BLOCK;
    }
    int position = breakpoints.id(chosen) / 2;
    double pivot = Math.abs(tableau.column.value[position]);
    if (pivot < POOR_PIVOT * largest && !acceptPoorPivots) {
      return skip();
    }
    tableau.solveRow(position);
    if (!tableau.pivotsAgree(position, entering) && !tableau.fresh()) {
      return Step.INACCURATE;
    }
    double leastStep = GROWTH * tableau.basicTolerance[position] / pivot;
    pivot(position, Math.max(leastStep, breakpoints.step(chosen)), breakpoints.id(chosen) % 2 == 1);
    acceptPoorPivots = false;
    return finishStep();
  }

  private Step skip() {
    pricing.exclude(entering);
    skippedSome = true;
    return Step.TAKEN;
  }

  /**
   * Lists the bounds that basic variables move toward, with the id 2 × position for a lower bound
   * and one more for an upper. Returns the column's largest entry.
   */
  private double listBreakpoints(double room) {
    toleranceShare += GROWTH;
    SparseVector column = tableau.column;
    double leastPivot = tableau.fresh() ? FRESH_PIVOT : UPDATED_PIVOT;
    double largest = 0;
    breakpoints.begin(Math.abs(tableau.reduced[entering]), room);
    for (int k = 0; k < column.count; k++) {
      int r = column.index[k];
      double rate = Math.abs(column.value[r]);
      if (rate > leastPivot) {
        largest = rate > largest ? rate : largest;
        addBreakpoints(r, rate, direction * column.value[r] < 0);
      }
    }
    return largest;
  }

  private void addBreakpoints(int r, double rate, boolean rising) {
    double toUpper = tableau.basicUpper[r] - tableau.basicValue[r];
    double toLower = tableau.basicValue[r] - tableau.basicLower[r];
    double tolerance = toleranceShare * tableau.basicTolerance[r];
    double loss = phaseOne ? rate : Double.POSITIVE_INFINITY;
    // In phase 1 the cost says on which side of its bounds the variable counts as lying.
    double ahead = phaseOne ? tableau.cost[tableau.basic[r]] * (rising ? 1 : -1) : 0;
    if (ahead < 0) {
      breakpoints.add(
          2 * r + (rising ? 0 : 1), -(rising ? toLower : toUpper), rate, loss, tolerance);
    }
    double slack = rising ? toUpper : toLower;
    if (ahead <= 0 && slack < Double.POSITIVE_INFINITY) {
      breakpoints.add(2 * r + (rising ? 1 : 0), slack, rate, loss, tolerance);
    }
  }

  private void move(double step) {
    SparseVector column = tableau.column;
    for (int k = 0; k < column.count; k++) {
      int r = column.index[k];
      tableau.basicValue[r] -= direction * step * column.value[r];
    }
    objective += direction * step * tableau.reduced[entering];
  }

  private void pivot(int position, double step, boolean leavesAtUpper) {
    move(step);
    int leaving = tableau.basic[position];
    double leavingValue = tableau.basicValue[position];
    double dualStep = tableau.reduced[entering] / tableau.column.value[position];
    tableau.shiftReducedCosts(dualStep);
    tableau.reduced[leaving] = -dualStep;
    if (phaseOne && tableau.cost[leaving] != 0) {
      tableau.reduced[leaving] -= tableau.cost[leaving];
      tableau.cost[leaving] = 0;
      violated--;
    }
    pricing.update(position, entering);
    tableau.basicValue[position] = tableau.value[entering] + direction * step;
    tableau.exchange(position, entering, tableau.column.value[position], leavesAtUpper);
    tableau.value[leaving] = leavingValue;
    pricing.rate(leaving);
  }

  private Step finishStep() {
    if (phaseOne) {
      followChangesOfSide();
    }
    progress.count();
    return Step.TAKEN;
  }

  /** Gives new costs to the variables that entered or left their bounds, and reprices. */
  private void followChangesOfSide() {
    SparseVector changes = tableau.row.multipliers;
    changes.clear();
    for (int k = 0; k < tableau.column.count; k++) {
      int r = tableau.column.index[k];
      double side = Math.signum(tableau.violation(r));
      double before = tableau.cost[tableau.basic[r]];
      if (side != before) {
        tableau.cost[tableau.basic[r]] = side;
        violated += (int) (Math.abs(side) - Math.abs(before));
        changes.add(r, side - before);
      }
    }
    if (changes.count > 0) {
      tableau.factor.solveTransposed(changes);
      tableau.row.compute();
      tableau.shiftReducedCosts(1);
      for (int k = 0; k < tableau.row.entries.count; k++) {
        pricing.rate(tableau.row.entries.index[k]);
      }
    }
  }
}
