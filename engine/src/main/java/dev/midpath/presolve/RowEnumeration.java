package dev.midpath.presolve;

import dev.midpath.propagate.Domain;
import java.util.HashMap;
import java.util.Map;

/**
 * Lists the ways in which an equation of binaries can be met, each with all that it propagates.
 *
 * <p>A bound that every way implies holds outright. Two binaries that every way fixes, and always
 * alike or always unlike, are one. Probing misses both where no single literal decides, as when
 * each of a row's three choices excludes the same column.
 */
final class RowEnumeration implements Rule {
  /** The values that a binary takes in the ways are the bits of one word. */
  private static final int MOST_WAYS = Long.SIZE;

  /** A row with unequal weights has too many ways beyond this length. */
  private static final int LONGEST_WEIGHTED_ROW = 8;

  private final WorkingLp lp;
  private final ProbingDomain ground;
  private final Domain domain;
  private final int[] members = new int[MOST_WAYS];

  /** By slot: how many ways have moved it, and the weakest limit that they gave it. */
  private final int[] moves;

  private final double[] weakest;
  private final int[] lastWay;

  /** By column: the ways in which it is a binary at one. */
  private final long[] ones;

  private final IntList moved = new IntList();
  private int size;
  private int ways;
  private int trialsLeft;

  RowEnumeration(WorkingLp lp, ProbingDomain ground) {
    this.lp = lp;
    this.ground = ground;
    domain = ground.domain;
    moves = new int[2 * lp.columns];
    weakest = new double[2 * lp.columns];
    lastWay = new int[2 * lp.columns];
    ones = new long[lp.columns];
  }

  /** How many open binaries an equation has, if it is worth enumerating, and otherwise zero. */
  static int openBinaries(WorkingLp lp, int i) {
    LinkedMatrix matrix = lp.matrix;
    int open = 0;
    double rest = lp.rowLower[i];
    double weight = Double.NaN;
    boolean isEven = true;
    for (int e = lp.isEquation(i) ? matrix.firstInRow[i] : -1; e >= 0; e = matrix.nextInRow[e]) {
      int j = matrix.column[e];
      if (lp.lower[j] == lp.upper[j]) {
        rest -= matrix.value[e] * lp.lower[j];
      } else if (lp.isBinary(j) && ++open <= MOST_WAYS) {
        rest -= Math.min(0, matrix.value[e]);
        isEven &= open == 1 || weight == Math.abs(matrix.value[e]);
        weight = Math.abs(matrix.value[e]);
      } else {
        return 0;
      }
    }
    boolean isChoice = isEven && (rest == weight || rest == (open - 1) * weight);
    return open > 2 && (isChoice || open <= LONGEST_WEIGHTED_ROW) ? open : 0;
  }

  @Override
  public void apply(int i) {
    if (!ground.settle() || openBinaries(lp, i) == 0) {
      return;
    }
    size = 0;
    for (int e = lp.matrix.firstInRow[i]; e >= 0; e = lp.matrix.nextInRow[e]) {
      if (lp.isBinary(lp.matrix.column[e])) {
        members[size++] = lp.matrix.column[e];
      }
    }
    ways = 0;
    trialsLeft = 4 * MOST_WAYS;
    boolean isComplete = enumerateFrom(0);
    if (isComplete && ways == 0) {
      lp.conflict(true);
    } else if (isComplete) {
      mergeBinaries();
      keepCommonBounds();
    }
    for (int k = 0; k < moved.size(); k++) {
      moves[moved.get(k)] = 0;
      ones[moved.get(k) >> 1] = 0;
    }
    moved.clear();
  }

  /** False if it gave up. */
  private boolean enumerateFrom(int first) {
    int k = first;
    while (k < size && domain.isFixed(members[k])) {
      k++;
    }
    if (k == size) {
      return noteWay();
    }
    boolean goesOn = true;
    for (int value = 1; value >= 0 && goesOn; value--) {
      domain.descend();
      domain.fix(members[k], value);
      goesOn = --trialsLeft >= 0 && (!domain.propagate() || enumerateFrom(k + 1));
      domain.backtrack(domain.level() - 1);
    }
    return goesOn;
  }

  private boolean noteWay() {
    if (ways == MOST_WAYS) {
      return false;
    }
    for (int k = ground.written; k < domain.changes(); k++) {
      int slot = domain.changedSlot(k);
      if (moves[slot] == 0) {
        moved.add(slot);
        weakest[slot] = domain.limit(slot);
      } else if (lastWay[slot] == ways) {
        continue;
      }
      moves[slot]++;
      lastWay[slot] = ways;
      weakest[slot] = Math.max(weakest[slot], domain.limit(slot));
      ones[slot >> 1] |= domain.lower[slot >> 1] == 1 ? 1L << ways : 0;
    }
    ground.meter.add(4.0 * (domain.changes() - ground.written));
    ways++;
    return true;
  }

  private void mergeBinaries() {
    Map<Long, Integer> firstWithValues = new HashMap<>();
    long all = -1L >>> (Long.SIZE - ways);
    for (int k = 0; k < moved.size(); k++) {
      int slot = moved.get(k);
      int j = slot >> 1;
      boolean isAlwaysFixed = moves[slot] < ways && moves[slot] + moves[slot ^ 1] == ways;
      if ((slot & 1) == 0 && isAlwaysFixed && lp.isBinary(j) && !ground.isAggregated(j)) {
        Integer twin =
            firstWithValues.putIfAbsent((ones[j] & 1) == 0 ? ones[j] : all & ~ones[j], j);
        if (twin != null) {
          double atOne = ones[twin] == ones[j] ? 1 : 0;
          ground.plan(new Aggregation(j, twin, 1 - atOne, atOne));
        }
      }
    }
  }

  private void keepCommonBounds() {
    for (int k = 0; k < moved.size(); k++) {
      if (moves[moved.get(k)] == ways) {
        ground.restrict(moved.get(k), weakest[moved.get(k)]);
      }
    }
    ground.settle();
  }
}
