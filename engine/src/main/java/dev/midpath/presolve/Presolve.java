package dev.midpath.presolve;

import dev.midpath.core.Problem;
import java.util.function.BooleanSupplier;

/**
 * Shrinks an LP by reductions that can be undone for values, duals and basis alike (Andersen and
 * Andersen; Achterberg, Bixby, Gu, Rothberg and Weninger).
 *
 * <p>Cheap local rules run off queues of changed rows and columns until nothing changes. Rules that
 * need a view of the whole matrix run in sweeps between them, round after round while that pays.
 */
public final class Presolve {
  /** A round must remove this share of the rows or of the columns to earn another. */
  private static final double WORTHWHILE_SHARE = 0.01;

  private static final int MOST_ROUNDS = 20;

  /** The entries that one substitution may add, net of those it removes. */
  private static final int MOST_GROWTH = 10;

  private static final long WORK_PER_NONZERO = 200;
  private static final long LEAST_WORK = 1_000_000;

  private final WorkingLp lp;
  private final Rule[] rowRules;
  private final Rule[] columnRules;

  private Presolve(WorkingLp lp) {
    this.lp = lp;
    rowRules =
        new Rule[] {
          new EmptyRow(lp),
          new SingletonRow(lp),
          new RedundantRow(lp),
          new ForcingRow(lp),
          new DoubletonEquation(lp)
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

  /**
   * Reduces an LP, which is left unchanged.
   *
   * @param tolerance the violation of a row or bound that still counts as feasible
   * @param stop polled often; once it is true, the reductions made so far are returned
   * @throws IllegalArgumentException if the problem has integer columns
   */
  public static Reduced reduce(Problem problem, double tolerance, BooleanSupplier stop) {
    if (problem.integerCount() > 0) {
      throw new IllegalArgumentException("LP presolve needs every column to be continuous");
    }
    long size = (long) problem.matrix.nonzeros() + problem.rows() + problem.columns();
    Budget budget = new Budget(LEAST_WORK + WORK_PER_NONZERO * size, stop);
    WorkingLp lp = new WorkingLp(problem, tolerance, budget);
    new Presolve(lp).run();
    return new Reduced(problem, lp);
  }

  private void run() {
    settle();
    Rule parallelRows = new ParallelRows(lp);
    Rule dominatedRows = new DominatedRow(lp);
    Rule[] columnSweeps = {
      new DominatedColumn(lp),
      new ParallelColumns(lp),
      new ImpliedFreeColumn(lp, 2, 0),
      new ImpliedFreeColumn(lp, Integer.MAX_VALUE, MOST_GROWTH)
    };
    Rule slacks = new SlackColumn(lp);
    // Slacks wait for the first lull, since an equation that loses one can no longer be a pivot.
    boolean withSlacks = false;
    for (int round = 0; round < MOST_ROUNDS && !halted(); round++) {
      int rowsBefore = lp.rowsLeft;
      int columnsBefore = lp.columnsLeft;
      lp.measureRows();
      sweepRows(parallelRows);
      for (Rule rule : columnSweeps) {
        sweepColumns(rule);
      }
      withSlacks |= !shrankEnough(rowsBefore, columnsBefore);
      if (withSlacks) {
        sweepRows(dominatedRows);
        sweepRows(slacks);
      }
      if (!shrankEnough(rowsBefore, columnsBefore)) {
        break;
      }
    }
    sweepRows(new DependentEquations(lp));
  }

  private boolean shrankEnough(int rowsBefore, int columnsBefore) {
    return rowsBefore - lp.rowsLeft > WORTHWHILE_SHARE * rowsBefore
        || columnsBefore - lp.columnsLeft > WORTHWHILE_SHARE * columnsBefore;
  }

  private boolean halted() {
    return lp.suspectsNoOptimum || lp.budget.exhausted();
  }

  private void sweepRows(Rule rule) {
    sweep(rule, lp.rowRemoved, lp.matrix.rowLength);
  }

  private void sweepColumns(Rule rule) {
    sweep(rule, lp.columnRemoved, lp.matrix.columnLength);
  }

  private void sweep(Rule rule, boolean[] removed, int[] length) {
    if (halted()) {
      return;
    }
    rule.prepare();
    for (int index = 0; index < removed.length; index++) {
      if (!removed[index] && !halted()) {
        lp.budget.spend(1L + length[index]);
        rule.apply(index);
      }
    }
    settle();
  }

  /** Applies the local rules until no row or column is waiting. */
  private void settle() {
    while (!(lp.changedRows.isEmpty() && lp.changedColumns.isEmpty()) && !halted()) {
      while (!lp.changedRows.isEmpty() && !halted()) {
        offer(lp.changedRows.remove(), rowRules, lp.rowRemoved);
      }
      while (!lp.changedColumns.isEmpty() && !halted()) {
        int j = lp.changedColumns.remove();
        offer(j, columnRules, lp.columnRemoved);
        lp.publishBounds(j);
      }
    }
  }

  private void offer(int index, Rule[] rules, boolean[] removed) {
    lp.budget.spend(1);
    for (int r = 0; r < rules.length && !removed[index] && !lp.suspectsNoOptimum; r++) {
      rules[r].apply(index);
    }
  }
}
