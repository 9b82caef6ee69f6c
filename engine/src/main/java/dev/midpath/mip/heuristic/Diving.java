package dev.midpath.mip.heuristic;

import dev.midpath.mip.relax.Verdict;
import dev.midpath.mip.search.Heuristic;
import org.jspecify.annotations.Nullable;

/**
 * Rounds fractional columns one after another, propagating and solving the LP again, down one path
 * of an imagined tree. A step that fails is tried the other way. The rules take turns.
 *
 * <p>A dive on the tree's LP must end within its budget, so it rounds more at once when work is
 * short, and the rest by propagation alone. One that has an LP to itself is <em>patient</em>: it
 * goes on in the next run, and takes back earlier steps when both ways fail.
 */
public final class Diving implements Heuristic {
  private static final DivingRule[] RULES = DivingRule.values();

  /** Between LP solves, one column is rounded for each so many that are fractional. */
  private static final int FRACTIONALS_PER_STEP = 15;

  /** A dive short of work rounds more: enough to leave e⁻⁴ of them at its end, but at most half. */
  private static final double DECAY = 4;

  private static final double LARGEST_STEP = 0.5;

  /** An LP that is under way at the limit may go on for this share of the budget. */
  private static final double OVERDRAFT = 0.3;

  /** How many steps a patient dive may take back. */
  private static final int MOST_RETREATS = 30;

  /** An LP that stops so often in one run, with work to spare, counts as failed. */
  private static final int MOST_STOPS = 3;

  /** A patient dive that goes on for so many runs has had one dive's chance. */
  private static final int RUNS_PER_DIVE = 5;

  private final Workbench bench;
  private final Rounding rounding;
  private final DivePath path;
  private final @Nullable Runnable startAtRoot;
  private final double[] x;
  private DivingRule rule = DivingRule.UPWARD;
  private int dives;
  private int runs;
  private int retreatsLeft;
  private boolean isUnderWay;
  private boolean isSolved;
  private boolean found;
  private double limit;

  /** A dive from the values and the basis at which the LP stands. */
  public Diving(Workbench bench) {
    this(bench, null);
  }

  /**
   * @param startAtRoot for patient dives: gives the LP, which nobody else uses, a basis to begin at
   */
  public Diving(Workbench bench, @Nullable Runnable startAtRoot) {
    this.bench = bench;
    this.startAtRoot = startAtRoot;
    rounding = new Rounding(bench);
    path = new DivePath(bench);
    x = new double[bench.problem.columns()];
  }

  /** How many dives have come to their end, with a long one counting as several. */
  public int chancesUsed() {
    return dives - (isUnderWay ? 1 : 0) + runs / RUNS_PER_DIVE;
  }

  @Override
  public boolean run(double[] start, double budget) {
    limit = bench.work() + budget;
    found = false;
    runs++;
    if (!(isUnderWay && isPatient() && path.retrace())) {
      begin(start);
    }
    descend(isPatient() ? limit : limit + OVERDRAFT * budget);
    if (isUnderWay && !isPatient() && bench.work() >= limit) {
      found |= bench.roundAndSolve(x, "diving");
    }
    path.leave();
    return found;
  }

  private boolean isPatient() {
    return startAtRoot != null;
  }

  private void begin(double[] start) {
    rule = RULES[dives++ % RULES.length];
    path.clear();
    isUnderWay = true;
    isSolved = startAtRoot == null;
    retreatsLeft = startAtRoot == null ? 0 : MOST_RETREATS;
    System.arraycopy(start, 0, x, 0, x.length);
    if (startAtRoot != null) {
      startAtRoot.run();
    }
  }

  private void descend(double lastWork) {
    double stepBegan = bench.work();
    int stops = 0;
    while (isUnderWay && bench.hasTime(isSolved ? limit : lastWork)) {
      if (isSolved) {
        double stepsLeft = (limit - bench.work()) / Math.max(1, bench.work() - stepBegan);
        stepBegan = bench.work();
        isSolved = false;
        isUnderWay = step(stepsLeft) || retreat();
        continue;
      }
      Verdict verdict = bench.probe(lastWork - bench.work());
      if (verdict == Verdict.SOLVED) {
        takeValues();
      } else if (verdict != Verdict.STOPPED
          || (bench.hasTime(lastWork) && !(isPatient() && ++stops < MOST_STOPS))) {
        isUnderWay = path.shortenStep() || path.reverseStep() || retreat();
      }
    }
  }

  private void takeValues() {
    System.arraycopy(bench.lp.values(), 0, x, 0, x.length);
    isSolved = true;
    int fractional = 0;
    for (int j : bench.integers) {
      fractional += bench.isFractional(x[j]) ? 1 : 0;
    }
    if (fractional == 0) {
      found |= bench.solutions.offer(x, "diving");
      isUnderWay = false;
    } else if (fractional < FRACTIONALS_PER_STEP) {
      found |= rounding.run(x, 0);
    }
  }

  /** False if there is nothing to round, or the first column can go neither way. */
  private boolean step(double stepsLeft) {
    rank();
    if (bench.heap.isEmpty()) {
      found |= bench.solutions.offer(x, "diving");
      return false;
    }
    double haste = isPatient() ? 0 : Math.min(LARGEST_STEP, DECAY / stepsLeft);
    int further = (int) (bench.heap.size() * Math.max(1.0 / FRACTIONALS_PER_STEP, haste));
    int first = bench.heap.take();
    if (!path.beginStep(first, x[first], rule.goesUp(bench, first, x[first]))) {
      return false;
    }
    for (int k = 0; k < further && !bench.run.deadline().reached(); k++) {
      int j = bench.heap.take();
      path.extendStep(j, x[j], rule.goesUp(bench, j, x[j]));
    }
    return true;
  }

  /** Takes back steps until one can go the other way. */
  private boolean retreat() {
    while (retreatsLeft > 0) {
      retreatsLeft--;
      if (path.reverseStep()) {
        return true;
      }
    }
    return false;
  }

  /** Puts the fractional columns on the heap. */
  private void rank() {
    bench.heap.clear();
    for (int j : bench.integers) {
      if (bench.isFractional(x[j])) {
        bench.heap.add(j, rule.penalty(bench, j, x[j]) * (1 + 1e-3 * bench.random.nextDouble()));
      }
    }
    bench.spend(2.0 * x.length);
  }
}
