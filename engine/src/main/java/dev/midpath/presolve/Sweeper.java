package dev.midpath.presolve;

/**
 * Offers rows and columns to rules: all of them in a sweep, the changed ones to the local rules.
 */
final class Sweeper {
  private final WorkingLp lp;
  private final Rule[] rowRules;
  private final Rule[] columnRules;

  Sweeper(WorkingLp lp) {
    this(lp, i -> {});
  }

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
  }

  boolean halted() {
    return lp.suspectsNoOptimum || lp.budget.exhausted();
  }

  void sweepRows(Rule rule) {
    sweep(rule, true, lp.matrix.rowLength);
  }

  void sweepColumns(Rule rule) {
    sweep(rule, false, lp.matrix.columnLength);
  }

  private void sweep(Rule rule, boolean onRows, int[] length) {
    if (halted()) {
      return;
    }
    boolean[] removed = onRows ? lp.rowRemoved : lp.columnRemoved;
    rule.prepare();
    for (int index = 0; index < removed.length; index++) {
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
