package dev.midpath.presolve;

/**
 * Sums of terms that come and go, and may be plus infinity.
 *
 * <p>Infinite terms are counted. Finite ones are summed with their rounding errors kept aside
 * (Knuth's two-sum), so a huge term that leaves does not take the small ones' digits with it.
 */
final class RunningSums {
  /** The rounded sum, its error and the count of infinite terms, adjacent for the cache's sake. */
  private final double[] state;

  RunningSums(int sums) {
    state = new double[3 * sums];
  }

  /** Adds the term if {@code sign} is 1, and takes it out again if it is −1. */
  void count(int sum, double term, int sign) {
    int place = 3 * sum;
    if (term == Double.POSITIVE_INFINITY) {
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

  double total(int sum) {
    return without(sum, 0);
  }

  /** The sum of all terms but one. */
  double without(int sum, double term) {
    int place = 3 * sum;
    boolean infinite = term == Double.POSITIVE_INFINITY;
    if (state[place + 2] > (infinite ? 1 : 0)) {
      return Double.POSITIVE_INFINITY;
    }
    return (state[place] - (infinite ? 0 : term)) + state[place + 1];
  }
}
