package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Outcome;
import dev.midpath.core.Termination;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.solve.Answer;
import org.jspecify.annotations.Nullable;

/**
 * One solve together with the caller's own work for it, such as building the model and searching in
 * callbacks, under one time limit and one cancellation. The clock runs from {@link Solver#begin}.
 * An attempt belongs to the thread that began it.
 */
public final class Attempt {
  private final Solver solver;
  private final Deadline deadline;
  private @Nullable Result solved;
  private boolean outOfMemory;

  Attempt(Solver solver, Cancellation cancellation) {
    this.solver = solver;
    deadline = new Deadline(solver.options.settings().get(OptionTable.TIME_LIMIT));
    deadline.restart(cancellation::isCancelled);
  }

  /**
   * Returns whether the time is up, the handle cancelled or the thread interrupted. From then on a
   * pricer or a separator may return with its search unfinished, and nothing is concluded from
   * that. Only the search for lazy rows at a candidate must still miss nothing.
   */
  public boolean mustStop() {
    return deadline.reached();
  }

  /** Solves as {@link Solver#solve(Model, Callbacks)} does, in the time that is left. */
  public Result solve(Model model, Callbacks callbacks) {
    given(callbacks, "callbacks");
    Result result =
        new Runner(solver, model, null).solve(callbacks, deadline).timed(deadline.elapsedSeconds());
    // The runner takes this attempt's deadline for a cancellation, whatever its cause.
    solved = result.status() == Status.INTERRUPTED ? result.with(cause(), result.bound()) : result;
    return solved;
  }

  /** Records that the caller's own work ran out of memory, which ends the attempt. */
  public void ranOutOfMemory() {
    outOfMemory = true;
  }

  /**
   * Returns how the attempt ended. After a stop that is the solve's result, if it came to one, with
   * the caller's solution and the tighter of the two bounds. A solution other than the solve's has
   * an objective, but no variables. The options' cutoff holds for it too.
   *
   * @param maximising the sense of the objective
   * @param objective that of the best solution that the caller holds, or NaN if there is none
   * @param bound one that the caller has proved, which may be infinite
   * @throws IllegalStateException if the attempt has been neither solved nor stopped
   */
  public Result result(boolean maximising, double objective, double bound) {
    return ending(maximising, objective, bound).timed(deadline.elapsedSeconds());
  }

  private Result ending(boolean maximising, double objective, double bound) {
    Result solve = solved;
    if (solve == null && !outOfMemory && !mustStop()) {
      throw new IllegalStateException("the attempt has been neither solved nor stopped");
    }
    Status status = outOfMemory ? Status.MEMORY_LIMIT : solve == null ? cause() : solve.status();
    if (solve != null && isVerdict(status)) {
      return solve;
    }
    double sign = maximising ? -1 : 1;
    double least = sign * bound;
    if (solve != null) {
      least = Math.max(least, sign * solve.bound());
      if (solve.hasSolution() && solve.objective() == objective) {
        return solve.with(status, sign * Math.min(least, sign * objective));
      }
    }
    double cutoff = solver.options.settings().get(OptionTable.CUTOFF);
    boolean counts =
        Double.isFinite(objective) && (Double.isNaN(cutoff) || sign * objective <= sign * cutoff);
    ModelData constant = ModelData.behind(new Model());
    constant.maximising = maximising;
    constant.objectiveConstant = counts ? objective : 0;
    Outcome outcome =
        new Outcome(
            Termination.valueOf(status.name()),
            counts ? new double[0] : null,
            Double.isFinite(objective) ? Math.min(least, sign * objective) : least);
    Result result =
        new Result(
            new Snapshot(constant),
            new Answer(constant.toProblem(), outcome),
            solve == null ? new Effort() : solve.effort);
    announce(result, sign);
    return result;
  }

  /** The listener's last solution must be as good as the result's. */
  private void announce(Result result, double sign) {
    if (solver.incumbentListener != null
        && result.hasSolution()
        && (solved == null
            || !solved.hasSolution()
            || sign * result.objective() < sign * solved.objective())) {
      solver.incumbentListener.accept(result.solutions().get(0));
    }
  }

  private Status cause() {
    return Status.valueOf(deadline.cause().name());
  }

  private static boolean isVerdict(Status status) {
    return status == Status.OPTIMAL || status == Status.INFEASIBLE || status == Status.UNBOUNDED;
  }
}
