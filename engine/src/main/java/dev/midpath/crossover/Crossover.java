package dev.midpath.crossover;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Run;
import dev.midpath.linalg.sparse.SparseVector;
import dev.midpath.simplex.Breakpoints;
import dev.midpath.simplex.SimplexForm;
import dev.midpath.simplex.Tableau;

/**
 * Moves from an interior solution to a basis, by Megiddo's pushes.
 *
 * <p>The first basis holds as many as possible of the variables that lie between their bounds. A
 * dual push then takes a basic variable's reduced cost to zero, and a primal push takes a nonbasic
 * variable to a bound. If another variable blocks the way, the two change places. Either way one
 * offender is gone for good and the objective stays as it is, so there is at most one push a
 * variable. The simplex method should finish from the basis that results.
 */
public final class Crossover {
  /** The first basis takes no smaller pivot; a push can bring the column in more stably later. */
  private static final double LEAST_GUESS_PIVOT = 1e-3;

  /** Smaller entries do not block a push. The simplex method repairs what that lets through. */
  private static final double LEAST_PIVOT = 1e-6;

  /** The cost of the pushes left is judged once they have used this share of their budget. */
  private static final double SAMPLE_SHARE = 0.1;

  private static final double OVERRUN = 1.5;

  private final Tableau tableau;
  private final SimplexForm form;
  private final Run run;
  private final Partition point;
  private final Breakpoints breakpoints;
  private int pivots;

  private Crossover(Tableau tableau, LpSolution interior, Run run) {
    this.tableau = tableau;
    this.run = run;
    form = tableau.form;
    point = new Partition(form, interior);
    breakpoints = new Breakpoints(form.variables());
  }

  /**
   * Leaves the basis in the tableau; if the deadline comes first, whichever it had reached.
   *
   * @return false if it gave up, because the primal pushes left would far exceed {@code budget}
   */
  public static boolean run(LpSolution interior, Tableau tableau, double budget, Run run) {
    return new Crossover(tableau, interior, run).cross(budget);
  }

  private boolean cross(double budget) {
    tableau.adoptBestOf(j -> !point.atLower(j) && !point.atUpper(j), LEAST_GUESS_PIVOT);
    int dualPushes = 0;
    for (int j = 0; j < form.variables(); j++) {
      while (tableau.state[j] == Tableau.BASIC && point.reduced[j] != 0 && inTime()) {
        dualPushes += pushDual(j) ? 1 : 0;
      }
    }
    int primalPushes = 0;
    for (int j = 0; j < form.variables(); j++) {
      primalPushes += needsPrimalPush(j) ? 1 : 0;
    }
    double before = tableau.work();
    for (int j = 0, done = 0; j < form.variables(); j++) {
      while (needsPrimalPush(j) && inTime()) {
        done += pushPrimal(j) ? 1 : 0;
      }
      double spent = tableau.work() - before;
      if (spent > SAMPLE_SHARE * budget
          && spent * (primalPushes - done) > OVERRUN * budget * done) {
        return false;
      }
    }
    for (int j = 0; j < form.variables(); j++) {
      if (tableau.state[j] != Tableau.BASIC) {
        tableau.rest(j, point.atUpper(j));
      }
    }
    run.log()
        .line(
            "Crossover: %d dual and %d primal pushes, %d pivots, %.2fs",
            dualPushes, primalPushes, pivots, run.deadline().elapsedSeconds());
    return true;
  }

  private boolean needsPrimalPush(int j) {
    return tableau.state[j] != Tableau.BASIC && point.value[j] != restingPlace(j);
  }

  private boolean inTime() {
    return !run.deadline().reached();
  }

  /** The nearer bound, or zero for a variable without one. */
  private double restingPlace(int j) {
    double value = point.value[j];
    double nearer = value - form.lower[j] <= form.upper[j] - value ? form.lower[j] : form.upper[j];
    return Double.isFinite(nearer) ? nearer : 0;
  }

  /** False if the factors were too inaccurate, and have been renewed for another try. */
  private boolean pushDual(int j) {
    int position = tableau.positionOf[j];
    tableau.solveRow(position);
    SparseVector entries = tableau.row.entries;
    double sign = Math.signum(point.reduced[j]);
    double step = Math.abs(point.reduced[j]);
    breakpoints.begin(1, step);
    for (int k = 0; k < entries.count; k++) {
      int other = entries.index[k];
      double fall = sign * entries.value[other];
      boolean mayCrossZero = fall > 0 ? point.atUpper(other) : point.atLower(other);
      if (Math.abs(fall) > LEAST_PIVOT && !mayCrossZero) {
        double slack = Math.abs(point.reduced[other]);
        breakpoints.add(other, slack, Math.abs(fall), 1, form.dualTolerance[other]);
      }
    }
    int blocking = breakpoints.choose();
    int entering = blocking == Breakpoints.NONE ? j : breakpoints.id(blocking);
    if (entering != j) {
      step = breakpoints.step(blocking);
      tableau.solveColumn(entering);
      if (!accurate(position, entering)) {
        return false;
      }
    }
    for (int k = 0; k < entries.count; k++) {
      int other = entries.index[k];
      point.setReduced(other, point.reduced[other] - step * sign * entries.value[other]);
    }
    point.setReduced(j, point.reduced[j] - step * sign);
    point.reduced[entering] = 0;
    if (entering != j) {
      exchange(position, entering);
    }
    return true;
  }

  /** False if the factors were too inaccurate, and have been renewed for another try. */
  private boolean pushPrimal(int j) {
    tableau.solveColumn(j);
    SparseVector column = tableau.column;
    double target = restingPlace(j);
    double sign = Math.signum(target - point.value[j]);
    double step = Math.abs(target - point.value[j]);
    breakpoints.begin(1, step);
    for (int k = 0; k < column.count; k++) {
      int r = column.index[k];
      int other = tableau.basic[r];
      double fall = sign * column.value[r];
      if (Math.abs(fall) > LEAST_PIVOT) {
        double slack = Math.abs(point.value[other] - boundAhead(other, fall));
        breakpoints.add(r, slack, Math.abs(fall), 1, form.primalTolerance[other]);
      }
    }
    int blocking = breakpoints.choose();
    if (blocking == Breakpoints.NONE) {
      moveBasics(sign * step);
      point.value[j] = target;
      return true;
    }
    int position = breakpoints.id(blocking);
    tableau.solveRow(position);
    if (!accurate(position, j)) {
      return false;
    }
    moveBasics(sign * breakpoints.step(blocking));
    point.setValue(j, point.value[j] + sign * breakpoints.step(blocking));
    int leaving = tableau.basic[position];
    point.value[leaving] = boundAhead(leaving, sign * column.value[position]);
    exchange(position, j);
    return true;
  }

  private double boundAhead(int j, double fall) {
    return fall > 0 ? form.lower[j] : form.upper[j];
  }

  private void moveBasics(double step) {
    SparseVector column = tableau.column;
    for (int k = 0; k < column.count; k++) {
      int j = tableau.basic[column.index[k]];
      point.setValue(j, point.value[j] - step * column.value[column.index[k]]);
    }
  }

  private boolean accurate(int position, int entering) {
    if (tableau.pivotsAgree(position, entering) || tableau.fresh()) {
      return true;
    }
    tableau.refactor();
    return false;
  }

  private void exchange(int position, int entering) {
    tableau.exchange(position, entering, false);
    pivots++;
    if (tableau.worn()) {
      tableau.refactor();
    }
  }
}
