package dev.midpath.solve;

import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.Acceptance;
import dev.midpath.lp.LpSolver;
import dev.midpath.option.OptionTable;
import dev.midpath.presolve.Presolve;
import dev.midpath.presolve.Reduced;
import org.jspecify.annotations.Nullable;

/**
 * Solves an LP through presolve, and makes every claim on the original.
 *
 * <p>The optimality conditions are checked once more after postsolve. If they fail there, "optimal"
 * is withdrawn and the original is solved from the restored solution. Rays are not carried through
 * postsolve: an LP without an optimum is solved again as given.
 */
final class PresolvedLp {
  /** The interior point is asked for this many more iterates before simplex mends the last one. */
  private static final int MOST_REFUSALS = 5;

  private final Problem original;
  private final Run run;
  private final double tolerance;
  private final OptimalityCheck check;
  private final LpSolver asGiven;
  private @Nullable LpSolution restored;
  private @Nullable Outcome certified;
  private int refusals;

  PresolvedLp(Problem original, double tolerance, Run run) {
    this.original = original;
    this.tolerance = tolerance;
    this.run = run;
    check = new OptimalityCheck(original, tolerance);
    asGiven = new LpSolver(original, tolerance, run);
  }

  Outcome solve() {
    if (run.deadline().reached()) {
      return Outcome.without(run.deadline().cause());
    }
    Phase solving = run.log().enter(Phase.PRESOLVE);
    Reduced reduced = Presolve.reduce(original, tolerance, run.deadline());
    run.log().enter(solving);
    if (run.log().enabled()) {
      run.log().line("%s, %.2fs", reduced.summary(), run.deadline().elapsedSeconds());
    }
    if (run.deadline().reached()) {
      return Outcome.without(run.deadline().cause());
    }
    if (reduced.suspectsNoOptimum()) {
      return asGiven.solve();
    }
    Acceptance onOriginal = new Acceptance(solution -> suffices(reduced, solution), true);
    Outcome outcome = new LpSolver(reduced.problem(), tolerance, run, onOriginal).solve();
    if (certified != null) {
      return certified;
    }
    if (outcome.iterate != null) {
      return Outcome.stoppedAt(reduced.restore(outcome.iterate), outcome.termination);
    }
    if (!outcome.deniesOptimum() && !outcome.failed() && outcome.lp == null) {
      return Outcome.without(outcome.termination);
    }
    if (restored != null) {
      run.log().line("The restored solution fails the check on the original; solving on from it.");
      return asGiven.solveFrom(restored);
    }
    run.log().line("No optimum after presolve; solving the original for a proof.");
    return asGiven.solve();
  }

  /** Whether the solve of the reduced LP may stop. A vertex is better mended on the original. */
  private boolean suffices(Reduced reduced, LpSolution solution) {
    restored = reduced.restore(solution);
    boolean vertex = solution.basis != null;
    certified =
        check.certify(restored, vertex ? tolerance : run.settings().get(OptionTable.IPM_GAP));
    return certified != null || vertex || ++refusals > MOST_REFUSALS;
  }
}
