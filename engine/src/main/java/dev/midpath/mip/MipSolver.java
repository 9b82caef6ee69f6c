package dev.midpath.mip;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.InteriorRelaxation;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.SimplexRelaxation;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;

/** Solves a mixed-integer problem whose integer columns have whole bounds that do not cross. */
public final class MipSolver {
  private MipSolver() {}

  public static Outcome solve(Problem problem, Run run) {
    Outcome outcome = newTree(problem, run).search();
    if (outcome.termination != Termination.UNBOUNDED) {
      return outcome;
    }
    // With rational data, an unbounded relaxation leaves two cases: unbounded, or no solution.
    run.log().line("The relaxation is unbounded; looking for any integer solution.");
    Run anySolution = run.silent().with(OptionTable.CUTOFF, Double.NaN);
    Outcome found = newTree(problem.withoutObjective(), anySolution).search();
    return Outcome.without(found.x != null ? Termination.UNBOUNDED : found.termination);
  }

  /** The tree that the settings ask for, with its root open. */
  public static Tree newTree(Problem problem, Run run) {
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    NodeRelaxation relaxation =
        run.settings().get(OptionTable.NODE_LP) == LpMethod.SIMPLEX
            ? new SimplexRelaxation(problem, tolerance, run)
            : new InteriorRelaxation(problem, tolerance, run);
    return new Tree(problem, relaxation, run);
  }
}
