package dev.midpath.presolve;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Offers every row or column to the sweeping rules, and the changed ones to the local rules. */
final class Sweeper {
  /** The entries that one substitution may add, net of those it removes. */
  private static final int MOST_GROWTH = 10;

  private final WorkingLp lp;
  private final Rule[] rowRules;
  private final Rule[] columnRules;

  /** The sweeps of a round: the first over rows, the others over columns. */
  private final Rule[] roundRules;

  /** The LP's count of changes when each of those last began, or −1. */
  private final long[] sweptAt;

  private int rowsBefore;
  private int columnsBefore;

  /** Hands every changed row that the local rules leave standing to {@code lastRowRule}. */
  Sweeper(WorkingLp lp, Rule lastRowRule) {
    this.lp = lp;
    rowRules =
        new Rule[] {
          new EmptyRow(lp),
          new SingletonRow(lp),
          new RedundantRow(lp),
          new ForcingRow(lp),
          new DoubletonEquation(lp),
          lastRowRule
        };
    columnRules =
        new Rule[] {
          new FixedColumn(lp),
          new EmptyColumn(lp),
          new DualFixing(lp),
          new ImpliedFreeColumn(lp, 1, 0),
          new BindingRow(lp)
        };
    roundRules =
        new Rule[] {
          new ParallelRows(lp),
          new DominatedColumn(lp),
          new ParallelColumns(lp),
          new ImpliedFreeColumn(lp, 2, 0),
          new ImpliedFreeColumn(lp, Integer.MAX_VALUE, MOST_GROWTH)
        };
    sweptAt = new long[roundRules.length];
    Arrays.fill(sweptAt, -1);
  }

  /**
   * Makes the sweeps with which every round begins. One is left out if the changes since it last
   * began are no more than a share of the rows and of the columns.
   */
  void beginRound(double negligibleShare) {
    rowsBefore = lp.rowsLeft;
    columnsBefore = lp.columnsLeft;
    lp.measureRows();
    double negligible = negligibleShare * Math.min(lp.rowsLeft, lp.columnsLeft);
    for (int r = 0; r < roundRules.length; r++) {
      if (sweptAt[r] < 0 || lp.changes - sweptAt[r] > negligible) {
        sweptAt[r] = lp.changes;
        if (roundRules[r] instanceof ImpliedFreeColumn && !lp.goneBefore.isEmpty()) {
          sweep(roundRules[r], false, lp.goneBefore);
        }
        sweep(roundRules[r], r == 0);
      }
    }
  }

  /** Whether this round has removed no more than a share of the rows and of the columns. */
  boolean stalled(double share) {
    return rowsBefore - lp.rowsLeft <= share * rowsBefore
        && columnsBefore - lp.columnsLeft <= share * columnsBefore;
  }

  boolean halted() {
    return lp.suspectsNoOptimum || lp.budget.exhausted();
  }

  void sweepRows(Rule... rules) {
    for (Rule rule : rules) {
      sweep(rule, true);
    }
  }

  void sweepColumns(Rule... rules) {
    for (Rule rule : rules) {
      sweep(rule, false);
    }
  }

  private void sweep(Rule rule, boolean onRows) {
    sweep(rule, onRows, null);
  }

  /**
   * @param chosen the only rows or columns to try, or null for the rule's own candidates
   */
  private void sweep(Rule rule, boolean onRows, @Nullable BitSet chosen) {
    if (halted()) {
      return;
    }
    boolean[] removed = onRows ? lp.rowRemoved : lp.columnRemoved;
    int[] length = onRows ? lp.matrix.rowLength : lp.matrix.columnLength;
    rule.prepare();
    BitSet candidates = chosen != null ? chosen : rule.candidates();
    if (candidates != null) {
      lp.budget.spend(lp.matrix.nonzeros);
    }
    for (int index = 0; index < removed.length; index++) {
      index = candidates == null ? index : candidates.nextSetBit(index);
      if (index < 0) {
        break;
      }
      if (!removed[index] && !halted()) {
        lp.budget.spend(1L + length[index]);
        apply(rule, onRows, index);
      }
    }
    settle();
  }

  /** Applies the local rules until no row or column is waiting. */
  void settle() {
    while (!(lp.changedRows.isEmpty() && lp.changedColumns.isEmpty()) && !halted()) {
      while (!lp.changedRows.isEmpty() && !halted()) {
        offer(rowRules, true, lp.changedRows.remove());
      }
      while (!lp.changedColumns.isEmpty() && !halted()) {
        int j = lp.changedColumns.remove();
        offer(columnRules, false, j);
        lp.publishBounds(j);
      }
    }
  }

  /** Tries the rules in turn while the row or column is present. */
  void offer(Rule[] rules, boolean onRows, int index) {
    boolean[] removed = onRows ? lp.rowRemoved : lp.columnRemoved;
    lp.budget.spend(1);
    for (int r = 0; r < rules.length && !removed[index] && !lp.suspectsNoOptimum; r++) {
      apply(rules[r], onRows, index);
    }
  }

  void apply(Rule rule, boolean onRows, int index) {
    rule.apply(index);
    if (lp.audit != null) {
      lp.audit.review(rule, onRows, index);
    }
  }
}
