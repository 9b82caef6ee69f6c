package dev.midpath.crossover;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Run;
import dev.midpath.simplex.Breakpoints;
import dev.midpath.simplex.SimplexForm;
import dev.midpath.simplex.Tableau;
import org.jspecify.annotations.Nullable;

/**
 * Moves from an interior solution to a basis, by Megiddo's pushes.
 *
 * <p>The first basis holds as many as possible of the variables that lie between their bounds. A
 * {@link DualPush} or a {@link PrimalPush} then removes one offender for good and leaves the
 * objective as it is, so there is at most one push a variable. The basis that results is optimal
 * for slightly changed data, and the simplex method should finish from it.
 */
public final class Crossover {
  /** The first basis takes no smaller pivot; a push can bring the column in more stably later. */
  private static final double LEAST_GUESS_PIVOT = 1e-3;

  /**
   * The least pivot in each pass over the offenders. Other pushes often clear the way for one that
   * is put off. The last passes take up those that met inaccurate factors.
   */
  private static final double[] LEAST_PIVOTS = {1e-3, 0, 0};

  /** The cost of the pushes left is judged once they have used this share of their budget. */
  private static final double SAMPLE_SHARE = 0.1;

  /** Giving up costs more than the budget: another analysis, and then another crossover. */
  private static final double OVERRUN = 3;

  private final Tableau tableau;
  private final SimplexForm form;
  private final Run run;
  private final Partition point;

  private Crossover(Tableau tableau, LpSolution interior, Run run) {
    this.tableau = tableau;
    this.run = run;
    form = tableau.form;
    point = new Partition(form, interior);
  }

  /**
   * Leaves the basis in the tableau; if the deadline comes first, whichever it had reached.
   *
   * @return the reduced costs that go with the basis, in the tableau's units; or null if it gave
   *     up, because the primal pushes left would far exceed {@code budget}
   */
  public static double @Nullable [] run(
      LpSolution interior, Tableau tableau, double budget, Run run) {
    return new Crossover(tableau, interior, run).cross(budget);
  }

  private double @Nullable [] cross(double budget) {
    tableau.adoptBestOf(j -> !point.atLower(j) && !point.atUpper(j), LEAST_GUESS_PIVOT);
    Breakpoints breakpoints = new Breakpoints(form.variables());
    Push dual = new DualPush(tableau, point, breakpoints);
    Push primal = new PrimalPush(tableau, point, breakpoints);
    pushAll(dual, Double.POSITIVE_INFINITY);
    if (!pushAll(primal, budget)) {
      return null;
    }
    for (int j = 0; j < form.variables(); j++) {
      if (tableau.state[j] != Tableau.BASIC) {
        tableau.rest(j, point.restingPlace(j) == form.upper[j]);
      }
    }
    run.log()
        .line(
            "Crossover: %d dual and %d primal pushes, %d pivots, %.2fs",
            dual.pushes,
            primal.pushes,
            dual.pivots + primal.pivots,
            run.deadline().elapsedSeconds());
    return point.reduced;
  }

  /** False if it gave up, because the pushes left would far exceed the budget. */
  private boolean pushAll(Push push, double budget) {
    int offenders = push.offenders();
    double before = tableau.work();
    for (double leastPivot : LEAST_PIVOTS) {
      for (int j = push.nextOffender(0);
          j < form.variables() && !run.deadline().reached();
          j = push.nextOffender(j + 1)) {
        push.attempt(j, leastPivot);
        double spent = tableau.work() - before;
        if (spent > SAMPLE_SHARE * budget
            && spent * (offenders - push.pushes) > OVERRUN * budget * push.pushes) {
          return false;
        }
      }
    }
    return true;
  }
}
