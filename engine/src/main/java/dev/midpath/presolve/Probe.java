package dev.midpath.presolve;

import dev.midpath.core.Implications;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tries both values of a binary and compares what the rows make of them (Savelsbergh).
 *
 * <p>If one value fails, the other holds. A bound that both imply holds outright, and a column that
 * both fix is a function of the binary. Whatever else follows is kept among the {@link Deductions},
 * unless a single row says it plainly.
 *
 * <p>The domain works on a copy of the rows. Its level 1 holds what is true of every solution,
 * since level 0 would not list its changes, and level 2 holds a trial.
 */
final class Probe implements Rule {
  /** An aggregation multiplies a column by the distance of its two values, which must lie here. */
  private static final double LEAST_SLOPE = 1e-3;

  private static final double MOST_SLOPE = 1e6;

  /** A trial fails only by so much beyond a row's margin, however small the tolerance. */
  private static final double ABSOLUTE_MARGIN = 1e-7;

  /** How many integer bounds have moved and columns have been found to be functions of others. */
  int successes;

  private final WorkingLp lp;
  private final Domain domain;
  private final Deductions deductions;
  private final ImpliedSlack impliedSlack;
  private final List<Aggregation> aggregations = new ArrayList<>();
  private final boolean[] aggregated;

  /** What the trial of zero made of each slot, or NaN, and the slots that it moved. */
  private final double[] atZero;

  private final IntList movedAtZero = new IntList();

  /** The slots that both trials moved. Their weaker bound replaces the one in {@link #atZero}. */
  private final IntList common = new IntList();

  /** The latest literal that each side was seen to contain. */
  private final int[] contains;

  /** How many of the domain's changes are written into the problem. Those of a trial follow. */
  private int written;

  Probe(WorkingLp lp, Deductions deductions, WorkMeter meter) {
    this.lp = lp;
    this.deductions = deductions;
    Remainder copy = new Remainder(lp, IntStream.range(0, lp.columns).toArray());
    var sides = new dev.midpath.propagate.Sides(copy.problem.withoutObjective());
    domain =
        Domain.exact(sides, i -> lp.margin(copy.originalRow[i]) + ABSOLUTE_MARGIN, null, meter);
    domain.descend();
    impliedSlack = new ImpliedSlack(lp, domain, meter);
    aggregated = new boolean[lp.columns];
    atZero = new double[2 * lp.columns];
    Arrays.fill(atZero, Double.NaN);
    contains = new int[domain.sides.bySide.columns];
    Arrays.fill(contains, -1);
  }

  /** A score for how many rows a binary tightens, which is high only if both its values do. */
  long reach(int j) {
    SparseMatrix bySlot = domain.sides.bySlot;
    return (1L + bySlot.columnLength(2 * j)) * (1L + bySlot.columnLength(2 * j + 1));
  }

  @Override
  public void apply(int j) {
    if (!settle(domain.propagate()) || !lp.isBinary(j) || aggregated[j]) {
      return;
    }
    int zero = Implications.literal(j, false);
    int one = Implications.negated(zero);
    if (!tryLiteral(zero)) {
      domain.backtrack(1);
      settle(assume(one));
      return;
    }
    rememberZero();
    domain.backtrack(1);
    boolean oneIsFeasible = tryLiteral(one);
    if (oneIsFeasible) {
      compare(j);
    }
    domain.backtrack(1);
    settle(oneIsFeasible ? assumeCommonBounds() : assume(zero));
    for (int k = 0; k < movedAtZero.size(); k++) {
      atZero[movedAtZero.get(k)] = Double.NaN;
    }
  }

  /** Makes the substitutions, which had to wait because the domain has its own matrix. */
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

  private boolean assume(int literal) {
    domain.fix(Implications.columnOf(literal), Implications.isOne(literal) ? 1 : 0);
    return domain.propagate();
  }

  private boolean tryLiteral(int literal) {
    domain.descend();
    if (!assume(literal)) {
      return false;
    }
    if (domain.changes() > written + 1) {
      impliedSlack.claim(literal);
    }
    // Setting a literal moves the slot that bears the number of its negation.
    SparseMatrix bySlot = domain.sides.bySlot;
    int own = Implications.negated(literal);
    for (int p = bySlot.start[own]; p < bySlot.start[own + 1]; p++) {
      contains[bySlot.index[p]] = literal;
    }
    for (int k = written + 1; k < domain.changes(); k++) {
      int slot = domain.changedSlot(k);
      int side = domain.reason(slot);
      boolean plain =
          contains[side] == literal
              && (domain.sides.bySide.columnLength(side) == 2
                  || lp.isBinary(Implications.columnOf(slot)));
      if (!plain) {
        deductions.add(literal, slot, domain.limit(slot));
      }
    }
    return true;
  }

  private void rememberZero() {
    movedAtZero.clear();
    for (int k = written; k < domain.changes(); k++) {
      int slot = domain.changedSlot(k);
      movedAtZero.add(slot);
      atZero[slot] = domain.limit(slot);
    }
  }

  private double boundAtZero(int slot) {
    return Double.isNaN(atZero[slot]) ? lp.outwardBound(slot) : atZero[slot];
  }

  /** Holds the trial of one, which is in the domain, against that of zero. */
  private void compare(int binary) {
    common.clear();
    for (int k = written + 1; k < domain.changes(); k++) {
      int slot = domain.changedSlot(k);
      findAggregation(Implications.columnOf(slot), binary);
      if (!Double.isNaN(atZero[slot])) {
        common.add(slot);
      }
    }
    for (int k = 0; k < common.size(); k++) {
      int slot = common.get(k);
      atZero[slot] = Math.max(atZero[slot], domain.limit(slot));
    }
  }

  private void findAggregation(int j, int binary) {
    double ifZero = boundAtZero(2 * j + 1);
    double ifOne = domain.upper[j];
    double slope = Math.abs(ifOne - ifZero);
    if (!aggregated[j]
        && ifZero == -boundAtZero(2 * j)
        && ifOne == domain.lower[j]
        && slope >= LEAST_SLOPE
        && slope <= MOST_SLOPE) {
      aggregated[j] = true;
      aggregations.add(new Aggregation(j, binary, ifZero + 0.0, ifOne + 0.0));
      successes++;
    }
  }

  private boolean assumeCommonBounds() {
    for (int k = 0; k < common.size(); k++) {
      int slot = common.get(k);
      byte side = Sides.ofSlot(slot);
      double limit = Math.max(atZero[slot], -domain.limit(slot ^ 1));
      domain.tighten(slot >> 1, (slot & 1) == 1, Sides.outward(side) * limit, Cause.DECISION);
    }
    return domain.propagate();
  }

  /** Writes the domain's new bounds, which hold for every solution, into the problem. */
  private boolean settle(boolean feasible) {
    if (!feasible) {
      lp.conflict(true);
      return false;
    }
    for (; written < domain.changes(); written++) {
      int j = Implications.columnOf(domain.changedSlot(written));
      lp.tightenBounds(j, domain.lower[j], domain.upper[j]);
      successes += lp.integer[j] ? 1 : 0;
    }
    return true;
  }
}
