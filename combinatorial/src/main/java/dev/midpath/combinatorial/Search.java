package dev.midpath.combinatorial;

import static dev.midpath.combinatorial.Arguments.given;

import dev.midpath.Attempt;
import dev.midpath.Callbacks;
import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import java.util.function.Function;

/**
 * One solve of a problem, from its set-up on. It holds the best solution and bound apart from the
 * model, so that they outlive a stop or a full heap in any phase.
 *
 * @param <S> a solution, in the problem's own terms
 */
final class Search<S> {
  /** Two sums of the same costs may differ by this share. */
  private static final double ROUNDING = 1e-12;

  final Watch watch;

  private final Attempt attempt;
  private final boolean maximising;
  private S best;
  private double objective = Double.NaN;
  private double bound;

  /**
   * Starts the clock.
   *
   * @param none stands for the solution until there is one
   */
  Search(Solver solver, Cancellation cancellation, boolean maximising, S none) {
    attempt = given(solver, "solver").begin(cancellation);
    watch = new Watch(attempt::mustStop);
    this.maximising = maximising;
    best = none;
    bound = maximising ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /**
   * Runs work that ends in {@link #solve}, as far as it gets. Only the work may hold the model,
   * which then leaves room for the answer when the heap was full.
   */
  Result run(Runnable work) {
    try {
      Watch.untilStopped(work);
    } catch (OutOfMemoryError exhausted) {
      attempt.ranOutOfMemory();
    }
    return attempt.result(maximising, objective, bound);
  }

  /** Takes the solver's solution, in the terms that the function gives it, unless it is worse. */
  void solve(Model model, Callbacks callbacks, Function<double[], S> fromValues) {
    Result result = attempt.solve(model, callbacks);
    if (result.hasSolution()) {
      boolean worse = gain(result.objective()) < -ROUNDING * Math.abs(objective);
      if (!worse || result.status() == Status.OPTIMAL) {
        best = fromValues.apply(result.values());
        objective = result.objective();
      }
    }
  }

  /** Keeps a solution unless it is worse than the best. It must not be changed afterwards. */
  void offer(S solution, double value) {
    if (Double.isNaN(objective) || gain(value) >= 0) {
      best = solution;
      objective = value;
    }
  }

  /** Takes note that no solution is better than this. */
  void prove(double value) {
    if (Double.isFinite(value)) {
      bound = maximising ? Math.min(bound, value) : Math.max(bound, value);
    }
  }

  S best() {
    return best;
  }

  private double gain(double value) {
    return maximising ? value - objective : objective - value;
  }
}
