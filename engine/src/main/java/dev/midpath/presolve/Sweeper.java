package dev.midpath.presolve;

/** Offers every row or column to the sweeping rules, and the changed ones to the local rules. */
final class Sweeper {
  /** The entries that one substitution may add, net of those it removes. */
  private static final int MOST_GROWTH = 10;

  private final WorkingLp lp;
  private final Rule[] rowRules;
  private final Rule[] columnRules;
  private final Rule parallelRows;
  private final Rule[] columnSweeps;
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
    parallelRows = new ParallelRows(lp);
    columnSweeps =
        new Rule[] {
          new DominatedColumn(lp),
          new ParallelColumns(lp),
          new ImpliedFreeColumn(lp, 2, 0),
          new ImpliedFreeColumn(lp, Integer.MAX_VALUE, MOST_GROWTH)
        };
  }

  /** Makes the sweeps with which every round begins. */
  void beginRound() {
    rowsBefore = lp.rowsLeft;
    columnsBefore = lp.columnsLeft;
    lp.measureRows();
    sweepRows(parallelRows);
    sweepColumns(columnSweeps);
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
    sweep(rules, true, lp.matrix.rowLength);
  }

  void sweepColumns(Rule... rules) {
    sweep(rules, false, lp.matrix.columnLength);
  }

  private void sweep(Rule[] rules, boolean onRows, int[] length) {
    boolean[] removed = onRows ? lp.rowRemoved : lp.columnRemoved;
    for (int r = 0; r < rules.length && !halted(); r++) {
      rules[r].prepare();
      for (int index = 0; index < removed.length; index++) {
        if (!removed[index] && !halted()) {
          lp.budget.spend(1L + length[index]);
          apply(rules[r], onRows, index);
        }
      }
      settle();
    }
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
