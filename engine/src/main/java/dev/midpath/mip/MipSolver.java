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

/**
 * Borchers and Mitchell's search, on a problem whose integers have whole bounds that do not cross.
 */
public final class MipSolver {
  private MipSolver() {}

  /** {@link Termination#UNBOUNDED} here means only that the relaxation is unbounded. */
  public static Outcome solve(Problem problem, Run run) {
    return newTree(problem, run).search();
  }

  /** The tree that the settings ask for, with its root open. */
  public static Tree newTree(Problem problem, Run run) {
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    NodeRelaxation relaxation =
        run.settings().get(OptionTable.NODE_LP) == LpMethod.SIMPLEX
            ? new SimplexRelaxation(problem, problem.integerColumns(), tolerance, run)
            : new InteriorRelaxation(problem, tolerance, run);
    return new Tree(problem, relaxation, run);
  }
}
