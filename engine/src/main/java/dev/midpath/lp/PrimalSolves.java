package dev.midpath.lp;

import dev.midpath.core.Run;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SimplexStart;
import dev.midpath.simplex.Simplex;

/**
 * Solves a relaxation's nodes by the primal simplex, as Zabinyako does: phase 1 from the basis that
 * the last node left, and then phase 2. The relaxation checks each answer and holds the result. One
 * that fails its check goes to the relaxation's own methods.
 */
public final class PrimalSolves {
  private final SimplexRelaxation relaxation;

  public PrimalSolves(SimplexRelaxation relaxation, Run run) {
    this.relaxation = relaxation;
    Simplex simplex = relaxation.simplex();
    if (simplex != null && run.settings().get(OptionTable.SIMPLEX_START) == SimplexStart.CRASH) {
      simplex.startFromCrash(false);
    }
  }

  /** As {@link NodeRelaxation#solve}, but the primal method cannot stop at the cutoff. */
  public Verdict solve(double[] lower, double[] upper, double cutoff) {
    Simplex simplex = relaxation.simplex();
    Verdict verdict = Verdict.FAILED;
    if (simplex != null) {
      relaxation.follow(lower, upper);
      verdict = relaxation.checked(simplex.solvePrimal(), cutoff);
    }
    return verdict == Verdict.FAILED ? relaxation.solve(lower, upper, cutoff, false) : verdict;
  }
}
