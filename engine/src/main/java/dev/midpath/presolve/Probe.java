package dev.midpath.presolve;

import dev.midpath.core.Implications;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Trial;
import java.util.Arrays;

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
  private final ProbingDomain ground;
  private final Domain domain;
  private final Trial trial;
  private final Deductions deductions;
  private final ImpliedSlack impliedSlack;

  /** What the trial of zero made of each slot, or NaN, and the slots that it moved. */
  private final double[] atZero;

  private final IntList movedAtZero = new IntList();

  /** The slots that both trials moved. Their weaker bound replaces the one in {@link #atZero}. */
  private final IntList common = new IntList();

  Probe(WorkingLp lp, Deductions deductions, ProbingDomain ground) {
    this.lp = lp;
    this.deductions = deductions;
    this.ground = ground;
    domain = ground.domain;
    impliedSlack = new ImpliedSlack(lp, domain, ground.meter);
    atZero = new double[2 * lp.columns];
    Arrays.fill(atZero, Double.NaN);
    trial = new Trial(domain);
  }

  /** A score for how many rows a binary tightens, which is high only if both its values do. */
  long reach(int j) {
    SparseMatrix bySlot = domain.sides.bySlot;
    return (1L + bySlot.columnLength(2 * j)) * (1L + bySlot.columnLength(2 * j + 1));
  }

  @Override
  public void apply(int j) {
    if (!ground.settle() || !lp.isBinary(j) || ground.isAggregated(j)) {
      return;
    }
    int zero = Implications.literal(j, false);
    int one = Implications.negated(zero);
    if (!tryLiteral(zero)) {
      domain.backtrack(1);
      domain.fix(j, 1);
      ground.settle();
      return;
    }
    rememberZero();
    domain.backtrack(1);
    boolean oneIsFeasible = tryLiteral(one);
    if (oneIsFeasible) {
      compare(j);
    }
    domain.backtrack(1);
    if (oneIsFeasible) {
      restrictToCommonBounds();
    } else {
      domain.fix(j, 0);
    }
    ground.settle();
    for (int k = 0; k < movedAtZero.size(); k++) {
      atZero[movedAtZero.get(k)] = Double.NaN;
    }
  }

  private boolean tryLiteral(int literal) {
    if (!trial.assume(literal)) {
      return false;
    }
    if (domain.changes() > ground.written + 1) {
      impliedSlack.claim(literal);
    }
    for (int k = ground.written + 1; k < domain.changes() && deductions.hasRoom(); k++) {
      int slot = domain.changedSlot(k);
      if (trial.isNews(slot)) {
        deductions.add(literal, slot, domain.limit(slot));
      }
    }
    return true;
  }

  private void rememberZero() {
    movedAtZero.clear();
    for (int k = ground.written; k < domain.changes(); k++) {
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
    for (int k = ground.written + 1; k < domain.changes(); k++) {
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
    if (!ground.isAggregated(j)
        && ifZero == -boundAtZero(2 * j)
        && ifOne == domain.lower[j]
        && slope >= LEAST_SLOPE
        && slope <= MOST_SLOPE) {
      ground.plan(new Aggregation(j, binary, ifZero + 0.0, ifOne + 0.0));
    }
  }

  private void restrictToCommonBounds() {
    for (int k = 0; k < common.size(); k++) {
      ground.restrict(common.get(k), atZero[common.get(k)]);
    }
  }
}
