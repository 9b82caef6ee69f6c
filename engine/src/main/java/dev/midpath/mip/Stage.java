package dev.midpath.mip;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One presolved form of a problem, to be searched until it is solved or worth presolving again.
 *
 * @param implied the integer columns to branch on last
 * @param subproblems null where they are not to be solved, as within one
 * @param workLimit the counted work at which to stop, as at a node limit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Stage(
    Problem problem,
    boolean[] implied,
    Implications implications,
    Gates gates,
    Origin origin,
    @Nullable Subproblems subproblems,
    @Nullable DebugSolution debug,
    double workLimit) {

  Stage with(Problem strengthened) {
    return new Stage(
        strengthened, implied, implications, gates, origin, subproblems, debug, workLimit);
  }

  boolean isSubproblem() {
    return workLimit < Double.POSITIVE_INFINITY;
  }
}
