package dev.midpath.presolve;

/**
 * One sum per row, of terms that come and go and may be infinite.
 *
 * <p>Infinite terms are counted. Finite ones are summed with their rounding errors kept aside
 * (Knuth's two-sum), so a huge term that leaves does not take the small ones' digits with it.
 */
final class RunningSums {
  private final double infinity;

  /** The rounded sum, its error and the count of infinite terms, adjacent for the cache's sake. */
  private final double[] state;

  /** Sums whose infinite terms all equal {@code infinity}. */
  RunningSums(int rows, double infinity) {
    this.infinity = infinity;
    state = new double[3 * rows];
  }

  /** Adds the term if {@code sign} is 1, and takes it out again if it is −1. */
  void count(int row, double term, int sign) {
    int place = 3 * row;
    if (term == infinity) {
      state[place + 2] += sign;
    } else if (term != 0) {
      double before = state[place];
      double change = sign * term;
      double after = before + change;
      double absorbed = after - before;
      state[place] = after;
      state[place + 1] += (before - (after - absorbed)) + (change - absorbed);
    }
  }

  double total(int row) {
    return without(row, 0);
  }

  /** The sum of all terms but one. */
  double without(int row, double term) {
    int place = 3 * row;
    boolean infinite = term == infinity;
    if (state[place + 2] > (infinite ? 1 : 0)) {
      return infinity;
    }
    return (state[place] - (infinite ? 0 : term)) + state[place + 1];
  }
}
