package dev.midpath.mip.search;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One presolved form of a problem, to be searched until it is solved or worth presolving again.
 *
 * @param implied the integer columns to branch on last; columns beyond its end are not
 * @param oracle the user's callbacks, in the columns that {@code postsolve} leads back to
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Stage(
    Problem problem,
    boolean[] implied,
    Implications implications,
    Gates gates,
    Postsolve postsolve,
    @Nullable Oracle oracle,
    Subproblems subproblems,
    @Nullable DebugSolution debug,
    Scope scope) {

  public boolean has(Oracle.Kind callback) {
    return oracle != null && oracle.has(callback);
  }

  public boolean isSubproblem() {
    return scope.isSubproblem();
  }
}
