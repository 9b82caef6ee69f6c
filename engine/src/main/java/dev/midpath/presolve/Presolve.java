package dev.midpath.presolve;

import dev.midpath.core.Problem;
import java.util.function.BooleanSupplier;

/**
 * Shrinks an LP by reductions that can be undone for values, duals and basis alike (Andersen and
 * Andersen; Achterberg, Bixby, Gu, Rothberg and Weninger).
 *
 * <p>Cheap local rules run off queues of changed rows and columns until nothing changes. Rules that
 * need a view of the whole matrix run in sweeps between them, round after round while that pays.
 * The two dearest sweeps come last. A dependent row that goes may leave columns dominated, and if
 * enough are, the rounds resume once.
 */
public final class Presolve {
  /**
   * A round must remove this share of the rows or of the columns to earn another. A sweep is
   * repeated only after as many changes.
   */
  private static final double WORTHWHILE_SHARE = 0.01;

  private static final int MOST_ROUNDS = 20;

  private Presolve() {}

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
    WorkingLp lp = new WorkingLp(problem, tolerance, stop, Limits.NONE, null);
    run(lp);
    return new Reduced(problem, lp);
  }

  private static void run(WorkingLp lp) {
    Sweeper sweeper = new Sweeper(lp, i -> {});
    sweeper.settle();
    runRounds(lp, sweeper, false);
    int rowsBefore = lp.rowsLeft;
    int columnsBefore = lp.columnsLeft;
    sweeper.sweepRows(new DependentEquations(lp));
    boolean hadDependentRows = lp.rowsLeft < rowsBefore;
    if (hadDependentRows) {
      sweeper.sweepColumns(new DominatedColumn(lp));
    }
    sweeper.sweepColumns(new ReplaceableColumn(lp));
    if (hadDependentRows && columnsBefore - lp.columnsLeft > WORTHWHILE_SHARE * columnsBefore) {
      runRounds(lp, sweeper, true);
      sweeper.sweepRows(new DependentEquations(lp));
    }
  }

  /** Slacks wait for the first lull, since an equation that loses one can no longer be a pivot. */
  private static void runRounds(WorkingLp lp, Sweeper sweeper, boolean afterLull) {
    boolean withSlacks = afterLull;
    for (int round = 0; round < MOST_ROUNDS && !sweeper.halted(); round++) {
      sweeper.beginRound(WORTHWHILE_SHARE);
      if (!withSlacks && sweeper.stalled(WORTHWHILE_SHARE)) {
        withSlacks = true;
        sweeper.sweepRows(new DominatedRow(lp));
      }
      if (withSlacks) {
        sweeper.sweepRows(new SlackColumn(lp));
      }
      if (sweeper.stalled(WORTHWHILE_SHARE)) {
        break;
      }
    }
  }
}
