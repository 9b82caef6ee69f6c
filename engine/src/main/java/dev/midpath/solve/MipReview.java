package dev.midpath.solve;

import dev.midpath.core.Digits;
import dev.midpath.core.Oracle;
import dev.midpath.core.Outcome;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.Review;
import dev.midpath.mip.search.RestartState;
import dev.midpath.mip.search.Scope;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.PenaltyUse;
import dev.midpath.option.SearchPart;
import java.util.Set;

/**
 * The last word on a mixed-integer problem: a second search, which trusts less than the first.
 *
 * <p>It has no presolve, no cuts and no conflicts, since all of them take differences in a number's
 * last digits for noise, and its LPs get a {@link Review}. It takes over from a search that has
 * failed. On a small problem with wide numbers it also confirms the first search's claim, which
 * stands if the budget runs out.
 */
final class MipReview {
  /** Work for a second opinion: about a second. */
  private static final double CONFIRMATION = 1e9;

  /** Work for a problem that has no answer otherwise: about a minute. */
  private static final double LAST_RESORT = 5e10;

  private final Mip mip;
  private final Run run;
  private final double tolerance;

  MipReview(Mip mip, Run run) {
    this.mip = mip;
    this.run = run;
    tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
  }

  Outcome of(Outcome first) {
    Outcome last = reviewed(first);
    run.effort().overruled += last == first ? 0 : 1;
    return last;
  }

  private Outcome reviewed(Outcome first) {
    // The callbacks have seen the optimum of an LP, which its relaxation has had reviewed.
    if (first.lp != null) {
      return first;
    }
    if (first.failed() || isBlurred(first)) {
      run.log().line("Rounding errors leave the answer in doubt; searching again with more care.");
      return recovered(first);
    }
    // The second search seldom takes fewer nodes, so it may be hopeless from the start. A model
    // that callbacks have added to is larger than it looks.
    double leastWork = run.effort().nodes * Review.leastWork(mip.current());
    boolean isSmall = leastWork <= CONFIRMATION && run.effort().rounds == 0;
    if (!isClaim(first)
        || !isSmall
        || !canSolveExactly()
        || !Review.confirms(mip.current(), first.x)) {
      return first;
    }
    Outcome second = search(first, CONFIRMATION, Long.MAX_VALUE, false);
    double objective = second.objective(mip.current());
    boolean refuted = objective < first.bound - slack(objective);
    if (isClaim(second) ? !refuted && agree(first, second) : !refuted) {
      return first;
    }
    run.log().line("Exact arithmetic corrects that answer.");
    return isClaim(second) ? second : recovered(second);
  }

  /** Presolve's constant is then as blurred as the solution, and with it every bound. */
  private boolean isBlurred(Outcome outcome) {
    return isClaim(outcome)
        && outcome.x != null
        && Digits.blurObjective(mip.current(), outcome.x, tolerance);
  }

  private boolean agree(Outcome first, Outcome second) {
    double objective = first.objective(mip.current());
    return first.termination == second.termination
        && (first.x == null || objective >= second.bound - slack(objective));
  }

  private Outcome recovered(Outcome first) {
    long nodesLeft = run.settings().get(OptionTable.NODE_LIMIT) - run.effort().nodes;
    Outcome second = search(first, LAST_RESORT, Math.max(0, nodesLeft), true);
    if (isClaim(second)) {
      return second;
    }
    boolean outOfWork =
        second.termination == Termination.NODE_LIMIT
            && run.effort().nodes < run.settings().get(OptionTable.NODE_LIMIT);
    Outcome better = second.x != null ? second : first;
    // What the first search proved on wide numbers is what is in doubt.
    boolean doubted = !first.failed() || Review.confirms(mip.current());
    double proved = doubted ? second.bound : Math.max(first.bound, second.bound);
    double objective = better.objective(mip.current());
    return Outcome.worth(
        outOfWork ? Termination.NUMERICAL_FAILURE : second.termination,
        better.x,
        objective,
        Math.min(objective, proved));
  }

  private Outcome search(Outcome first, double workLimit, long nodeLimit, boolean countsNodes) {
    Run own =
        SubMips.apart(run, BestKnown.cutoff(run.settings()), nodeLimit)
            .with(OptionTable.PRESOLVE, false)
            .with(OptionTable.WITHOUT, Set.of(SearchPart.values()))
            .with(OptionTable.PENALTIES, PenaltyUse.OFF)
            .with(OptionTable.LP, LpMethod.SIMPLEX)
            .with(OptionTable.NODE_LP, LpMethod.SIMPLEX);
    StagedMip second = new StagedMip(mip, new RestartState(), Scope.subproblem(workLimit), own);
    if (canSolveExactly() && Review.confirms(mip.current())) {
      second.confirmExactly();
    }
    if (first.x != null) {
      second.startFrom(first.x);
    }
    Outcome outcome = second.solve();
    run.meter().add(own.meter().total());
    if (countsNodes) {
      run.effort().absorb(own.effort());
    }
    return outcome;
  }

  /** Continuous values cannot be solved for again while rows that bind them are held back. */
  private boolean canSolveExactly() {
    return !mip.has(Oracle.Kind.LAZY_ROWS)
        || mip.current().integerCount() == mip.current().columns();
  }

  private double slack(double objective) {
    return Double.isFinite(objective) ? tolerance * Math.max(1, Math.abs(objective)) : 0;
  }

  private static boolean isClaim(Outcome outcome) {
    return outcome.termination == Termination.OPTIMAL || outcome.deniesOptimum();
  }
}
