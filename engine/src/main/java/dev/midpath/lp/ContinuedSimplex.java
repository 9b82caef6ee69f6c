package dev.midpath.lp;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.core.Run;
import org.jspecify.annotations.Nullable;

/** Solves LP after LP by the simplex method, each from the basis at which the one before ended. */
public final class ContinuedSimplex {
  private final double tolerance;
  private final Run run;
  private @Nullable SimplexLp method;
  private @Nullable Basis basis;

  public ContinuedSimplex(double tolerance, Run run) {
    this.tolerance = tolerance;
    this.run = run;
  }

  /** Follows a change of the matrix. New rows are basic, and new columns at their lower bounds. */
  public void renumber(Renumbering rows, Renumbering columns) {
    if (basis != null) {
      basis =
          new Basis(
              columns.carry(basis.column, Basis.AT_LOWER), rows.carry(basis.row, Basis.BASIC));
    }
    method = null;
  }

  /** While the matrix is the same object, the factors and the weights are kept too. */
  public Outcome solve(Problem problem) {
    if (basis == null) {
      return fromScratch(problem);
    }
    SimplexLp next = method;
    if (next == null || !next.changeTo(problem)) {
      next = newMethod(problem);
      next.load(basis);
    }
    Outcome outcome = remember(next, next.resolve());
    return outcome.failed() ? fromScratch(problem) : outcome;
  }

  /** Crosses over from a point that is nearly optimal. */
  public Outcome solveFrom(Problem problem, LpSolution interior) {
    SimplexLp next = newMethod(problem);
    Outcome outcome = remember(next, next.fromInterior(interior, Double.POSITIVE_INFINITY));
    return outcome.failed() ? fromScratch(problem) : outcome;
  }

  private Outcome fromScratch(Problem problem) {
    SimplexLp next = newMethod(problem);
    return remember(next, next.fromScratch());
  }

  private SimplexLp newMethod(Problem problem) {
    method = null;
    return new SimplexLp(problem, tolerance, run, solution -> true);
  }

  private Outcome remember(SimplexLp used, Outcome outcome) {
    method = used;
    basis = outcome.lp != null ? outcome.lp.basis : outcome.deniesOptimum() ? used.basis() : null;
    return outcome;
  }
}
