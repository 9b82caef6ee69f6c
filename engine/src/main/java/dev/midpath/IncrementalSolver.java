package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.model.ModelData;
import dev.midpath.solve.Workspace;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Solves one model again and again, each time from where the last solve ended.
 *
 * <pre>{@code
 * IncrementalSolver loop = new Solver().incremental(model);
 * Result before = loop.solve();
 * make.bounds(0, 60);
 * Result after = loop.solve();
 * }</pre>
 *
 * <p>The model may change in any way between solves. A linear program restarts from its last basis
 * or interior point, and a mixed-integer one from its best solution, its pseudocosts and its cuts,
 * as far as they still hold. The answers pass the same checks as those of {@link Solver#solve},
 * though where there are several optima they may differ.
 *
 * <p>It holds memory between solves, but no threads, and needs no closing. Any thread may call it,
 * one at a time.
 */
public final class IncrementalSolver {
  private final ModelData model;
  private final Workspace workspace = new Workspace();
  private final Runner runner;
  private final AtomicBoolean solving = new AtomicBoolean();
  private Snapshot last;
  private long startsSeen;

  IncrementalSolver(Solver solver, Model model) {
    this.model = ModelData.behind(model);
    runner = new Runner(solver, model, workspace);
    last = new Snapshot(this.model);
  }

  /**
   * Solves the model as it stands now. The options' limits apply to each solve on its own.
   *
   * @throws IllegalStateException if this solver is solving already, or if the options name native
   *     kernels that cannot be loaded
   */
  public Result solve() {
    return solve(Callbacks.none());
  }

  /** Solves as {@link #solve()} does, but stops early if the handle is cancelled. */
  public Result solve(Cancellation cancellation) {
    return solve(Callbacks.none(), cancellation);
  }

  /**
   * Solves as {@link Solver#solve(Model, Callbacks)} does. A mixed-integer model starts from its
   * best earlier solution, if the lazy rows accept that. Rows from callbacks are not kept between
   * solves.
   */
  public Result solve(Callbacks callbacks) {
    return solve(callbacks, new Cancellation());
  }

  /** Solves as {@link #solve(Callbacks)} does, but stops early if the handle is cancelled. */
  public Result solve(Callbacks callbacks, Cancellation cancellation) {
    given(callbacks, "callbacks");
    given(cancellation, "cancellation");
    if (!solving.compareAndSet(false, true)) {
      throw new IllegalStateException("this incremental solver is solving already");
    }
    try {
      catchUp();
      return runner.solve(callbacks, cancellation::isCancelled);
    } finally {
      solving.set(false);
    }
  }

  /** See {@link Runner#charge}. */
  void charge(double spent) {
    runner.charge(spent);
  }

  private void catchUp() {
    Snapshot now = new Snapshot(model);
    if (!now.rows.equals(last.rows) || !now.columns.equals(last.columns)) {
      try {
        workspace.renumber(now.rows.since(last.rows), now.columns.since(last.columns));
      } catch (OutOfMemoryError exhausted) {
        // A start that is only half renumbered is of no use, and dropping it makes room.
        workspace.clear();
      }
    }
    last = now;
    if (startsSeen != model.startsGiven) {
      startsSeen = model.startsGiven;
      workspace.forgetSolutions();
    }
  }
}
