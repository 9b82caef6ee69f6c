package dev.midpath.presolve;

import dev.midpath.core.WorkMeter;
import java.util.stream.IntStream;

/** Decides which binaries get a {@link Probe}, in what order, and when to give up. */
final class Probing {
  /** A pass ends after this much work without a reduction: a least, a rate and a most. */
  private static final long LEAST_PATIENCE = 500_000;

  private static final long PATIENCE_PER_NONZERO = 30;
  private static final long MOST_PATIENCE = 5_000_000;

  /** All passes together may spend this many times as much. */
  private static final int MOST_PATIENCES = 12;

  /** The domain counts so many units of work for each entry that it visits. */
  private static final double WORK_PER_VISIT = 5;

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
    if (sweeper.halted() || budget.exhausted() || binaries().findAny().isEmpty()) {
      return;
    }
    WorkMeter meter = new WorkMeter();
    Probe probe = new Probe(lp, deductions, meter);
    long lastSuccess = budget.spent();
    for (long key : order(probe)) {
      if (sweeper.halted() || budget.exhausted() || budget.spent() - lastSuccess > patience) {
        break;
      }
      int j = (int) key;
      int before = probe.successes;
      double workBefore = meter.total();
      timesProbed[j]++;
      sweeper.apply(probe, false, j);
      budget.spend((long) ((meter.total() - workBefore) / WORK_PER_VISIT));
      lastSuccess = probe.successes > before ? budget.spent() : lastSuccess;
    }
    probe.aggregate();
    sweeper.settle();
  }

  /** The least often probed first, and of those the ones that touch most rows either way. */
  private long[] order(Probe probe) {
    return binaries().mapToLong(j -> sortKey(j, probe.reach(j))).sorted().toArray();
  }

  private long sortKey(int j, long score) {
    return ((long) timesProbed[j] << 52) | (Math.max(0, HIGHEST_SCORE - score) << 32) | j;
  }

  private IntStream binaries() {
    return IntStream.range(0, lp.columns).filter(lp::isBinary);
  }
}
