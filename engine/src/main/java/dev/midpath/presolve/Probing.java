package dev.midpath.presolve;

import java.util.stream.IntStream;

/**
 * Decides which binaries get a {@link Probe} and which rows a {@link RowEnumeration}, in what
 * order, and when to give up.
 *
 * <p>Each pass has a credit of work, and every reduction earns more. A model that is falling apart
 * is so followed to the end, while one that yields nothing costs little.
 */
final class Probing {
  /** A pass begins with this much credit: a least, a rate and a most. */
  private static final long LEAST_PATIENCE = 500_000;

  private static final long PATIENCE_PER_NONZERO = 30;
  private static final long MOST_PATIENCE = 5_000_000;

  /** A reduction renews the credit. It can save up this many times as much, from large ones. */
  private static final int MOST_SAVED = 10;

  /** All passes together may spend this many patiences, and what they earn. */
  private static final int MOST_PATIENCES = 12;

  /** The search would visit an entry far more often than this. */
  private static final long EARNED_PER_ENTRY = 5_000;

  /** The domain counts so many units of work for each entry that it visits. */
  private static final double WORK_PER_VISIT = 5;

  private static final int HIGHEST_SCORE = (1 << 20) - 1;

  private final WorkingLp lp;
  private final Deductions deductions;
  private final long patience;
  private final Budget budget;
  private final int[] timesProbed;
  private final int[] timesEnumerated;
  private long allowed;

  Probing(WorkingLp lp, Deductions deductions) {
    this.lp = lp;
    this.deductions = deductions;
    patience = Math.min(MOST_PATIENCE, LEAST_PATIENCE + PATIENCE_PER_NONZERO * lp.matrix.nonzeros);
    allowed = MOST_PATIENCES * patience;
    budget = lp.budget.another(Long.MAX_VALUE);
    timesProbed = new int[lp.columns];
    timesEnumerated = new int[lp.rows];
  }

  /** Makes one pass over the equations and one over the binaries. */
  void run(Sweeper sweeper) {
    if (isOver(sweeper) || binaries().findAny().isEmpty()) {
      return;
    }
    ProbingDomain ground = new ProbingDomain(lp);
    Probe probe = new Probe(lp, deductions, ground);
    pass(sweeper, new RowEnumeration(lp, ground), true, equationOrder(), ground);
    pass(sweeper, probe, false, binaryOrder(probe), ground);
    ground.aggregate(probe);
    sweeper.settle();
  }

  private void pass(
      Sweeper sweeper, Rule rule, boolean onRows, long[] order, ProbingDomain ground) {
    long credit = patience;
    for (int k = 0; k < order.length && credit > 0 && !isOver(sweeper); k++) {
      int index = (int) order[k];
      long reducedBefore = ground.entriesReduced;
      double workBefore = ground.meter.total();
      (onRows ? timesEnumerated : timesProbed)[index]++;
      sweeper.apply(rule, onRows, index);
      long work = (long) ((ground.meter.total() - workBefore) / WORK_PER_VISIT);
      long earned = EARNED_PER_ENTRY * (ground.entriesReduced - reducedBefore);
      budget.spend(work);
      allowed += earned;
      credit -= work;
      credit =
          earned == 0
              ? credit
              : Math.min(MOST_SAVED * patience, Math.max(patience, credit + earned));
    }
  }

  private boolean isOver(Sweeper sweeper) {
    return sweeper.halted() || budget.exhausted() || budget.spent() > allowed;
  }

  /** The shortest first, since they cost least and have most in common. */
  private long[] equationOrder() {
    return IntStream.range(0, lp.rows)
        .filter(i -> !lp.rowRemoved[i] && RowEnumeration.openBinaries(lp, i) > 0)
        .mapToLong(i -> (((long) (1 + timesEnumerated[i]) * lp.matrix.rowLength[i]) << 32) | i)
        .sorted()
        .toArray();
  }

  /** The least often probed first, and of those the ones that touch most rows either way. */
  private long[] binaryOrder(Probe probe) {
    return binaries().mapToLong(j -> sortKey(j, probe.reach(j))).sorted().toArray();
  }

  private long sortKey(int j, long score) {
    return ((long) timesProbed[j] << 52) | (Math.max(0, HIGHEST_SCORE - score) << 32) | j;
  }

  private IntStream binaries() {
    return IntStream.range(0, lp.columns).filter(lp::isBinary);
  }
}
