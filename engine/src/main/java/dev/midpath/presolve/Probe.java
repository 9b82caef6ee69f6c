package dev.midpath.presolve;

import dev.midpath.core.Implications;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries both values of a binary and compares what the rows make of them (Savelsbergh).
 *
 * <p>If one value fails, the other holds. A bound that both imply holds outright, and a column that
 * both fix is a function of the binary. Whatever else follows is kept among the {@link Deductions},
 * unless a single row says it plainly.
 */
final class Probe implements Rule {
  /** An aggregation multiplies a column by the distance of its two values, which must lie here. */
  private static final double LEAST_SLOPE = 1e-3;

  private static final double MOST_SLOPE = 1e6;

  private final WorkingLp lp;
  private final Propagator propagator;
  private final Deductions deductions;
  private final ImpliedSlack impliedSlack;
  private final List<Aggregation> aggregations = new ArrayList<>();
  private final boolean[] aggregated;

  /** What the trial of zero made of each slot, or NaN, and the slots that it moved. */
  private final double[] atZero;

  private final IntList movedAtZero = new IntList();

  /** The slots that both trials moved. Their weaker bound replaces the one in {@link #atZero}. */
  private final IntList common = new IntList();

  /** The latest literal that each constraint was seen to contain. */
  private final int[] contains;

  private int successes;

  Probe(WorkingLp lp, Propagator propagator, Deductions deductions) {
    this.lp = lp;
    this.propagator = propagator;
    this.deductions = deductions;
    impliedSlack = new ImpliedSlack(lp, propagator);
    aggregated = new boolean[lp.columns];
    atZero = new double[2 * lp.columns];
    Arrays.fill(atZero, Double.NaN);
    contains = new int[propagator.constraints()];
    Arrays.fill(contains, -1);
  }

  /** How many integer bounds have moved and columns have been found to be functions of others. */
  int successes() {
    return successes;
  }

  @Override
  public void apply(int j) {
    if (!lp.isBinary(j) || aggregated[j]) {
      return;
    }
    int zero = Implications.literal(j, false);
    int one = Implications.negated(zero);
    if (!tryLiteral(zero)) {
      propagator.retract();
      settle(assume(one));
      return;
    }
    rememberZero();
    propagator.retract();
    boolean oneIsFeasible = tryLiteral(one);
    if (oneIsFeasible) {
      compare(j);
    }
    propagator.retract();
    settle(oneIsFeasible ? assumeCommonBounds() : assume(zero));
    for (int k = 0; k < movedAtZero.size(); k++) {
      atZero[movedAtZero.get(k)] = Double.NaN;
    }
  }

  /** Makes the substitutions, which had to wait because the propagator has its own matrix. */
  void aggregate() {
    for (Aggregation aggregation : aggregations) {
      if (!lp.suspectsNoOptimum) {
        aggregation.apply(lp);
        if (lp.audit != null) {
          lp.audit.review(this, false, aggregation.binary());
        }
      }
    }
  }

  /** Setting a literal moves the slot that bears the number of its negation. */
  private boolean assume(int literal) {
    return propagator.assume(Implications.negated(literal), Implications.isOne(literal) ? -1 : 0);
  }

  private boolean tryLiteral(int literal) {
    if (!assume(literal)) {
      return false;
    }
    if (propagator.moved.size() > 1) {
      impliedSlack.claim(literal);
    }
    propagator.markConstraints(Implications.negated(literal), contains, literal);
    for (int k = 1; k < propagator.moved.size(); k++) {
      int slot = propagator.moved.get(k);
      int reason = propagator.reason[slot];
      boolean plain =
          contains[reason] == literal
              && (propagator.length(reason) == 2 || lp.isBinary(Implications.columnOf(slot)));
      if (!plain) {
        deductions.add(literal, slot, propagator.bound[slot]);
      }
    }
    return true;
  }

  private void rememberZero() {
    movedAtZero.truncate(0);
    for (int k = 0; k < propagator.moved.size(); k++) {
      int slot = propagator.moved.get(k);
      movedAtZero.add(slot);
      atZero[slot] = propagator.bound[slot];
    }
  }

  private double boundAtZero(int slot) {
    return Double.isNaN(atZero[slot]) ? propagator.settled[slot] : atZero[slot];
  }

  /** Holds the trial of one, which is in the propagator, against that of zero. */
  private void compare(int binary) {
    common.truncate(0);
    for (int k = 1; k < propagator.moved.size(); k++) {
      int slot = propagator.moved.get(k);
      findAggregation(Implications.columnOf(slot), binary);
      if (!Double.isNaN(atZero[slot])) {
        common.add(slot);
      }
    }
    for (int k = 0; k < common.size(); k++) {
      int slot = common.get(k);
      atZero[slot] = Math.max(atZero[slot], propagator.bound[slot]);
    }
  }

  private void findAggregation(int j, int binary) {
    double ifZero = boundAtZero(2 * j + 1);
    double ifOne = propagator.bound[2 * j + 1];
    double slope = Math.abs(ifOne - ifZero);
    if (!aggregated[j]
        && ifZero == -boundAtZero(2 * j)
        && ifOne == -propagator.bound[2 * j]
        && slope >= LEAST_SLOPE
        && slope <= MOST_SLOPE) {
      aggregated[j] = true;
      aggregations.add(new Aggregation(j, binary, ifZero + 0.0, ifOne + 0.0));
      successes++;
    }
  }

  private boolean assumeCommonBounds() {
    boolean feasible = true;
    for (int k = 0; k < common.size() && feasible; k++) {
      feasible = propagator.assume(common.get(k), atZero[common.get(k)]);
    }
    return feasible;
  }

  /** Writes what the propagator holds, which is true of every solution, into the problem. */
  private void settle(boolean feasible) {
    if (!feasible) {
      lp.conflict(true);
      return;
    }
    for (int k = 0; k < propagator.moved.size(); k++) {
      int slot = propagator.moved.get(k);
      int j = Implications.columnOf(slot);
      byte side = Sides.ofSlot(slot);
      lp.tightenBound(j, side, Sides.outward(side) * propagator.bound[slot] + 0.0);
      successes += lp.integer[j] ? 1 : 0;
    }
    propagator.keep();
  }
}
