package dev.midpath.presolve;

import dev.midpath.core.Implications;
import java.util.Arrays;

/** Decides which binaries get a {@link Probe}, in what order, and when to give up. */
final class Probing {
  /** A pass ends after this much work without a reduction: a least, a rate and a most. */
  private static final long LEAST_PATIENCE = 500_000;

  private static final long PATIENCE_PER_NONZERO = 30;
  private static final long MOST_PATIENCE = 5_000_000;

  /** All passes together may spend this many times as much. */
  private static final int MOST_PATIENCES = 12;

  private static final int HIGHEST_SCORE = (1 << 20) - 1;

  private final WorkingLp lp;
  private final Deductions deductions;
  private final long patience;
  private final Budget budget;
  private final int[] timesProbed;

  Probing(WorkingLp lp, Deductions deductions) {
    this.lp = lp;
    this.deductions = deductions;
    patience = Math.min(MOST_PATIENCE, LEAST_PATIENCE + PATIENCE_PER_NONZERO * lp.matrix.nonzeros);
    budget = lp.budget.another(MOST_PATIENCES * patience);
    timesProbed = new int[lp.columns];
  }

  /** Makes one pass over the binaries. */
  void run(Sweeper sweeper) {
    if (sweeper.halted() || budget.exhausted() || !hasBinary()) {
      return;
    }
    Propagator propagator = new Propagator(lp, budget);
    Probe probe = new Probe(lp, propagator, deductions);
    long lastSuccess = budget.spent();
    for (long key : order(propagator)) {
      if (sweeper.halted() || budget.exhausted() || budget.spent() - lastSuccess > patience) {
        break;
      }
      int j = (int) key;
      int before = probe.successes();
      timesProbed[j]++;
      sweeper.apply(probe, false, j);
      lastSuccess = probe.successes() > before ? budget.spent() : lastSuccess;
    }
    probe.aggregate();
    sweeper.settle();
  }

  private boolean hasBinary() {
    int j = 0;
    while (j < lp.columns && !lp.isBinary(j)) {
      j++;
    }
    return j < lp.columns;
  }

  /** The least often probed first, and of those the ones that touch most rows either way. */
  private long[] order(Propagator propagator) {
    long[] keys = new long[lp.columns];
    int count = 0;
    for (int j = 0; j < lp.columns; j++) {
      if (lp.isBinary(j)) {
        long score =
            (1L + propagator.reach(Implications.literal(j, false)))
                * (1L + propagator.reach(Implications.literal(j, true)));
        long rank = HIGHEST_SCORE - Math.min(HIGHEST_SCORE, score);
        keys[count++] = ((long) timesProbed[j] << 52) | (rank << 32) | j;
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.copyOf(keys, count);
  }
}
