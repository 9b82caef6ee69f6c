package dev.midpath;

import static dev.midpath.model.Arguments.given;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves models. A solver is immutable, and may serve many models and many threads at once.
 *
 * <p>A solve runs on the thread that calls it, with workers where they pay, and leaves none behind.
 * Interrupting that thread stops the solve as a {@link Cancellation} does, and the thread's flag
 * stays set.
 *
 * <p>Listeners are called on that thread too, one at a time, while the solve waits. A solve that
 * meets no time limit repeats its events in the same order. What a listener throws ends the solve
 * and reaches the caller, and the solver stays usable.
 */
public final class Solver {
  final Options options;
  final @Nullable Consumer<String> log;
  final @Nullable Executor executor;
  final @Nullable Consumer<? super Progress> progressListener;
  final @Nullable Consumer<? super Solution> incumbentListener;

  /** Makes a solver with the default options. */
  public Solver() {
    this(Options.defaults());
  }

  /**
   * Makes a solver that logs to the {@link System.Logger} named {@code dev.midpath}, at the level
   * {@code DEBUG}. It is silent unless that level has been turned on.
   */
  public Solver(Options options) {
    this(options, null, null, null, null);
  }

  /**
   * Makes a solver that reports its progress to {@code log}, a line at a time. The lines are for
   * people to read, and their form may change.
   */
  public Solver(Options options, Consumer<String> log) {
    this(options, given(log, "log"), null, null, null);
  }

  private Solver(
      Options options,
      @Nullable Consumer<String> log,
      @Nullable Executor executor,
      @Nullable Consumer<? super Progress> progressListener,
      @Nullable Consumer<? super Solution> incumbentListener) {
    this.options = given(options, "options");
    this.log = log;
    this.executor = executor;
    this.progressListener = progressListener;
    this.incumbentListener = incumbentListener;
  }

  /**
   * Returns a copy that starts no threads, and borrows its workers from an executor. A solve never
   * waits for a task to start, so a busy or refusing executor only makes it slower, with the same
   * result. The solve itself may run on the same executor.
   */
  public Solver withExecutor(Executor workers) {
    given(workers, "workers");
    return new Solver(options, log, workers, progressListener, incumbentListener);
  }

  /**
   * Returns a copy with this listener for progress, in place of any other. It is called as the
   * methods iterate and the search proceeds, and once at the end.
   */
  public Solver withProgressListener(Consumer<? super Progress> listener) {
    given(listener, "listener");
    return new Solver(options, log, executor, listener, incumbentListener);
  }

  /**
   * Returns a copy with this listener for solutions, in place of any other. Each is better than the
   * one before, and the last is as good as the result's. A linear program has only its optimum.
   */
  public Solver withIncumbentListener(Consumer<? super Solution> listener) {
    given(listener, "listener");
    return new Solver(options, log, executor, progressListener, listener);
  }

  /** The solver for the stages on a stand-in. */
  Solver forStages(Options others, StandIn standIn) {
    return new Solver(others, log, executor, progressListener, standIn.carry(incumbentListener));
  }

  /**
   * Solves the model as it stands now. Later changes to the model do not alter the result.
   *
   * @throws IllegalStateException if the options name native kernels that cannot be loaded
   */
  public Result solve(Model model) {
    return solve(model, Callbacks.none());
  }

  /** Solves as {@link #solve(Model)} does, but stops early if the handle is cancelled. */
  public Result solve(Model model, Cancellation cancellation) {
    return solve(model, Callbacks.none(), cancellation);
  }

  /**
   * Solves a model whose rows or variables are partly left to callbacks. The model gains the
   * variables that a pricer adds to it, and no rows.
   */
  public Result solve(Model model, Callbacks callbacks) {
    return solve(model, callbacks, new Cancellation());
  }

  /**
   * Solves as {@link #solve(Model, Callbacks)} does, but stops early if the handle is cancelled.
   */
  public Result solve(Model model, Callbacks callbacks, Cancellation cancellation) {
    given(callbacks, "callbacks");
    given(cancellation, "cancellation");
    return new Runner(this, model, null).solve(callbacks, cancellation::isCancelled);
  }

  /** Starts the clock of a solve whose model is yet to be built, or whose callbacks take long. */
  public Attempt begin(Cancellation cancellation) {
    return new Attempt(this, given(cancellation, "cancellation"));
  }

  /** Returns a solver for one model that will change, with this one's options and listeners. */
  public IncrementalSolver incremental(Model model) {
    return new IncrementalSolver(this, model);
  }
}
