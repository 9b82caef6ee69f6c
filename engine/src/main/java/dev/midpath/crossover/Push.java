package dev.midpath.crossover;

import dev.midpath.simplex.Breakpoints;
import dev.midpath.simplex.SimplexForm;
import dev.midpath.simplex.Tableau;

/**
 * A move along the optimal face that rids a basic solution of one offender, and keeps the rest
 * complementary. If another variable blocks the move, the two change places in the basis.
 *
 * <p>A push never passes over a small entry of the tableau, since steps can be long and the error
 * would be that entry times the step. Where the nearest way out meets a poor pivot, the opposite
 * direction leads to a vertex of the face just as well.
 */
abstract class Push {
  /** Smaller entries are rounding errors. */
  static final double LEAST_ENTRY = 1e-9;

  /**
   * What a push lets through is magnified by the final basis, so it gets this share of tolerance.
   */
  static final double TOLERANCE_SHARE = 0.01;

  final Tableau tableau;
  final SimplexForm form;
  final Partition point;
  final Breakpoints breakpoints;
  int pushes;
  int pivots;

  Push(Tableau tableau, Partition point, Breakpoints breakpoints) {
    this.tableau = tableau;
    this.point = point;
    this.breakpoints = breakpoints;
    form = tableau.form;
  }

  abstract boolean isNeededBy(int variable);

  final int offenders() {
    int count = 0;
    for (int j = nextOffender(0); j < form.variables(); j = nextOffender(j + 1)) {
      count++;
    }
    return count;
  }

  /**
   * The first from this variable on, or the number of variables. In the loop of the pushes, this
   * search would make the JIT compile all of that loop as one piece, again and again.
   */
  final int nextOffender(int from) {
    int j = from;
    while (j < form.variables() && !isNeededBy(j)) {
      j++;
    }
    return j;
  }

  /** Pushes, unless that takes a smaller pivot or the factors turn out to need renewing. */
  abstract void attempt(int variable, double leastPivot);

  /** Whether both halves of the update are solved accurately; if not, renews the factors. */
  final boolean confirms(double pivot) {
    if (tableau.confirmsPivot(pivot) || tableau.fresh()) {
      return true;
    }
    tableau.refactor();
    return false;
  }

  final void exchange(int position, int entering, double pivot) {
    tableau.exchange(position, entering, pivot, false);
    pivots++;
    if (tableau.worn()) {
      tableau.refactor();
    }
  }
}
