package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.option.OptionTable;

/**
 * Solves a convex QP as it stands: by the interior point, and then by polishing on the active set.
 * Polishing also finishes from an iterate that has stalled, as crossover does for an LP.
 */
final class QpSolver {
  /** Each round of polishing costs an iteration. It gets more of them where it alone can help. */
  private static final int ROUNDS_TO_SHARPEN = 2, ROUNDS_TO_RESCUE = 10;

  private final Problem problem;
  private final double tolerance;
  private final Run run;
  private final Acceptance accepted;

  QpSolver(Problem problem, double tolerance, Run run, Acceptance accepted) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    this.accepted = accepted;
  }

  Outcome solve() {
    return iterate(new InteriorLp(new InteriorPlan(problem, run), tolerance, run));
  }

  /** Tries the active set of a solution to a problem like this one, and then iterates from it. */
  Outcome solveFrom(LpSolution start, InteriorPlan plan) {
    InteriorLp interior = new InteriorLp(plan, tolerance, run);
    Outcome same =
        polishes() ? interior.polished(start, ROUNDS_TO_SHARPEN, accepted::admits) : null;
    if (same != null) {
      return same;
    }
    interior.startNear(start);
    return iterate(interior);
  }

  private Outcome iterate(InteriorLp interior) {
    Outcome outcome = interior.solve(accepted::admits);
    if (outcome.lp != null) {
      return polishes() ? sharpened(interior, outcome.lp, outcome) : outcome;
    }
    if (!outcome.failed()) {
      return outcome;
    }
    run.log().line("The interior point stalled; solving on the active set of its best iterate.");
    Outcome rescued = interior.polished(interior.bestIterate(), ROUNDS_TO_RESCUE, accepted::admits);
    if (rescued != null) {
      return rescued;
    }
    return run.deadline().reached()
        ? Outcome.stoppedAt(interior.bestIterate(), run.deadline().cause())
        : interior.diagnoseAfterAll(outcome);
  }

  private Outcome sharpened(InteriorLp interior, LpSolution optimum, Outcome outcome) {
    Outcome sharp = interior.polished(optimum, ROUNDS_TO_SHARPEN, accepted::admits);
    run.log()
        .line(
            sharp != null
                ? "Polished on the active set."
                : "The active set is not clear; the interior solution stands.");
    if (sharp != null) {
      return sharp;
    }
    // The caller keeps what it was shown last.
    return accepted.admits(optimum) ? outcome : Outcome.without(Termination.NUMERICAL_FAILURE);
  }

  private boolean polishes() {
    return run.settings().get(OptionTable.CROSSOVER);
  }
}
