package dev.midpath.lp;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.NodeRelaxation.Verdict;

/** Solves a node that its relaxation could not, as an LP of its own and by any method. */
final class Rescue {
  private Rescue() {}

  /** Copies the solution, if there is one, to {@code x}. */
  static Outcome solve(
      Problem problem, double[] lower, double[] upper, double tolerance, Run run, double[] x) {
    Problem node = problem.withBounds(lower, upper).relaxed();
    Run quiet = run.silent();
    Outcome outcome =
        new Review(node, tolerance, quiet).ofNode(new LpSolver(node, tolerance, quiet)::solve);
    if (outcome.x != null) {
      System.arraycopy(outcome.x, 0, x, 0, x.length);
    }
    return outcome;
  }

  static Verdict verdict(Outcome outcome) {
    return switch (outcome.termination) {
      case OPTIMAL -> Verdict.SOLVED;
      case INFEASIBLE -> Verdict.INFEASIBLE;
      case UNBOUNDED -> Verdict.UNBOUNDED;
      case TIME_LIMIT, INTERRUPTED -> Verdict.STOPPED;
      default -> Verdict.FAILED;
    };
  }
}
