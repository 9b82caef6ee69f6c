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

  private final WorkingLp lp;
  private final Sweeper sweeper;

  private Presolve(WorkingLp lp) {
    this.lp = lp;
    sweeper = new Sweeper(lp);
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
    WorkingLp lp = new WorkingLp(problem, tolerance, Budget.of(problem, stop));
    new Presolve(lp).run();
    return new Reduced(problem, lp);
  }

  private void run() {
    sweeper.settle();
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
    for (int round = 0; round < MOST_ROUNDS && !sweeper.halted(); round++) {
      int rowsBefore = lp.rowsLeft;
      int columnsBefore = lp.columnsLeft;
      lp.measureRows();
      sweeper.sweepRows(parallelRows);
      for (Rule rule : columnSweeps) {
        sweeper.sweepColumns(rule);
      }
      withSlacks |= !shrankEnough(rowsBefore, columnsBefore);
      if (withSlacks) {
        sweeper.sweepRows(dominatedRows);
        sweeper.sweepRows(slacks);
      }
      if (!shrankEnough(rowsBefore, columnsBefore)) {
        break;
      }
    }
    sweeper.sweepRows(new DependentEquations(lp));
  }

  private boolean shrankEnough(int rowsBefore, int columnsBefore) {
    return rowsBefore - lp.rowsLeft > WORTHWHILE_SHARE * rowsBefore
        || columnsBefore - lp.columnsLeft > WORTHWHILE_SHARE * columnsBefore;
  }
}
