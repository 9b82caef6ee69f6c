package dev.midpath.presolve;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Problem;
import dev.midpath.presolve.ReducedMip.Verdict;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a mixed-integer problem and tightens its relaxation (Achterberg, Bixby, Gu, Rothberg and
 * Weninger).
 *
 * <p>The rules come in three stages, each run only when the ones before have stalled. The first
 * keeps continuous columns as free as they came, which substitution and dual arguments need. The
 * second bounds them and finds the implied integers. The third works on cliques and probes.
 */
public final class MipPresolve {
  /** A stage has stalled if it removes less than this share of the rows and of the columns. */
  private static final double WORTHWHILE_SHARE = 0.005;

  private static final int MOST_ROUNDS = 30;

  private static final long ROW_WORK_PER_NONZERO = 60;
  private static final long LEAST_ROW_WORK = 200_000;

  private final WorkingLp lp;
  private final Deductions deductions;
  private final Sweeper sweeper;

  /** Changed rows, waiting for the rules that read a whole row and so run in batches. */
  private final WorkQueue unread;

  private final Budget rowBudget;
  private final BoundTightening boundTightening;
  private final Rule[] wholeRowRules;

  private MipPresolve(WorkingLp lp, Deductions deductions) {
    this.lp = lp;
    this.deductions = deductions;
    unread = new WorkQueue(lp.rows);
    sweeper = new Sweeper(lp, unread::add);
    rowBudget = lp.budget.another(LEAST_ROW_WORK + ROW_WORK_PER_NONZERO * lp.matrix.nonzeros);
    boundTightening = new BoundTightening(lp);
    wholeRowRules =
        new Rule[] {
          new CommonDivisor(lp), new Congruence(lp), boundTightening, new CoefficientTightening(lp)
        };
  }

  /**
   * Reduces a problem, which is left unchanged.
   *
   * @param tolerance the violation of a row or bound that still counts as feasible
   * @param stop polled often; once it is true, the reductions made so far are returned
   * @param debug a known optimum, to which the first reduction that excludes it is reported
   */
  public static ReducedMip reduce(
      Problem problem,
      double tolerance,
      BooleanSupplier stop,
      Limits limits,
      @Nullable DebugSolution debug) {
    WorkingLp lp = new WorkingLp(problem, tolerance, stop, limits, debug);
    Deductions deductions = new Deductions(lp);
    new MipPresolve(lp, deductions).run(limits.probes());
    if (!lp.suspectsNoOptimum) {
      return new ReducedMip(problem, lp, deductions, Verdict.REDUCED);
    }
    if (lp.refuted) {
      lp.audit = null;
      return new ReducedMip(problem, lp, deductions, Verdict.INFEASIBLE);
    }
    // A conflict within a few tolerances proves nothing, and is for the search to judge.
    WorkingLp untouched = new WorkingLp(problem, tolerance, stop, limits, debug);
    Verdict verdict = lp.conflicted ? Verdict.REDUCED : Verdict.MAYBE_UNBOUNDED;
    return new ReducedMip(problem, untouched, new Deductions(untouched), verdict);
  }

  private void run(boolean probe) {
    Rule[] secondStageRows = {new DominatedRow(lp), new SlackColumn(lp)};
    Rule[] secondStageColumns = {
      new ImpliedInteger(lp, false),
      new ImpliedInteger(lp, true),
      new DualBoundTightening(lp),
      new DominatedUnitColumn(lp)
    };
    Rule cliques = new CliqueMerging(lp, deductions);
    Rule cancellation = new EntryCancellation(lp);
    Probing probing = new Probing(lp, deductions);
    readRows();
    for (int round = 0; round < MOST_ROUNDS && !sweeper.halted(); round++) {
      sweeper.beginRound(0);
      readRows();
      if (sweeper.stalled(WORTHWHILE_SHARE)) {
        sweeper.sweepRows(secondStageRows);
        sweeper.sweepColumns(secondStageColumns);
        readRows();
        if (boundTightening.includeContinuous()) {
          sweeper.sweepRows(unread::add);
          readRows();
        }
      }
      if (sweeper.stalled(WORTHWHILE_SHARE)) {
        if (probe) {
          deductions.prune();
          probing.run(sweeper);
          readRows();
        }
        sweeper.sweepRows(cliques, cancellation);
        readRows();
      }
      if (sweeper.stalled(WORTHWHILE_SHARE)) {
        break;
      }
    }
    sweeper.sweepRows(new DependentEquations(lp));
  }

  /** Alternates the local rules with those that read whole rows, until both are done. */
  private void readRows() {
    sweeper.settle();
    while (!unread.isEmpty() && mayRead()) {
      while (!unread.isEmpty() && mayRead()) {
        int i = unread.remove();
        rowBudget.spend(1L + lp.matrix.rowLength[i]);
        sweeper.offer(wholeRowRules, true, i);
      }
      sweeper.settle();
    }
  }

  private boolean mayRead() {
    return !sweeper.halted() && !rowBudget.exhausted();
  }
}
