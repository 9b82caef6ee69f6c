package dev.midpath;

import dev.midpath.convex.NotConvexException;
import dev.midpath.core.Conditions;
import dev.midpath.core.Convergence;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Functions;
import dev.midpath.core.KernelSelection;
import dev.midpath.core.Log;
import dev.midpath.core.Observer;
import dev.midpath.core.Oracle;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.core.Timeline;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.model.ModelData;
import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.solve.Answer;
import dev.midpath.solve.Heap;
import dev.midpath.solve.LogFrame;
import dev.midpath.solve.Pipeline;
import dev.midpath.solve.Pool;
import dev.midpath.solve.Recorder;
import dev.midpath.solve.Workspace;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a solver and a model to the pipeline, and the pipeline's events and answer back. */
final class Runner {
  private final Solver solver;
  private final ModelData model;
  private final @Nullable Workspace workspace;
  private final Deadline deadline;
  private final Timeline timeline;
  private final Team team;
  private final RankedSolve ranked;
  private long statusesSeen;
  private double workSpent;

  /**
   * Looked up on first use, since starting the logging framework takes longer than a small solve.
   */
  private static final class SystemLog {
    static final System.Logger LOGGER = System.getLogger("dev.midpath");
    static final Consumer<String> SINK = line -> LOGGER.log(System.Logger.Level.DEBUG, line);

    private SystemLog() {}
  }

  Runner(Solver solver, Model model, @Nullable Workspace workspace) {
    this.solver = solver;
    this.model = ModelData.behind(model);
    this.workspace = workspace;
    ranked = new RankedSolve(solver, model);
    Settings settings = solver.options.settings();
    deadline = new Deadline(settings.get(OptionTable.TIME_LIMIT));
    timeline = new Timeline(deadline::elapsedSeconds);
    team = new Team(Pipeline.threads(settings), solver.executor);
  }

  /** Leaves the next solves only what remains of the work limit after so much. */
  void charge(double spent) {
    workSpent = spent;
  }

  Result solve(Callbacks callbacks, BooleanSupplier cancelled) {
    if (ranked.applies()) {
      return ranked.solve(callbacks, cancelled);
    }
    Settings settings = begin(cancelled);
    Snapshot first = new Snapshot(model);
    Effort effort = new Effort();
    CallbackBridge bridge =
        callbacks.isEmpty()
            ? null
            : Heap.attempt(() -> new CallbackBridge(model, callbacks, settings), Log.SILENT);
    Supplier<Snapshot> snapshot = () -> bridge == null ? first : bridge.snapshot();
    Answer answer =
        bridge == null && !callbacks.isEmpty()
            ? null
            : Heap.attempt(() -> answer(settings, bridge, snapshot, effort), Log.SILENT);
    // There is no answer if the heap could not even hold the copy of the model.
    answer = answer != null ? answer : new Answer(Outcome.without(Termination.MEMORY_LIMIT));
    return new Result(snapshot.get(), answer, effort)
        .fixing(FixedProgram.of(solver, model, callbacks, answer))
        .timed(deadline.elapsedSeconds());
  }

  private Answer answer(
      Settings settings, @Nullable Oracle oracle, Supplier<Snapshot> snapshot, Effort effort) {
    Problem problem = oracle == null ? model.toProblem() : oracle.stated();
    Conditions conditions = model.toConditions();
    boolean heard = solver.progressListener != null || solver.incumbentListener != null;
    Supplier<Problem> stated = oracle == null ? () -> problem : oracle::stated;
    Recorder recorder =
        heard || settings.get(OptionTable.POOL_SIZE) > 1
            ? new Recorder(stated, conditions, settings, audience(snapshot))
            : null;
    Observer observer = recorder == null ? Observer.NONE : recorder;
    Log log = log();
    Run run = new Run(settings, deadline, effort, log, team, observer);
    deadline.limitWork(effort.meter, settings.get(OptionTable.WORK_LIMIT) - workSpent);
    deadline.keepAlive(log);
    team.whileWaiting(log::keepAlive);
    LogFrame.open(problem, solver.options::changed, run);
    try {
      Answer answer =
          new Pipeline(run, recorder, withStartBasis(), oracle, model.toPriorities())
              .answer(problem, conditions, model.toStart());
      LogFrame.close(timeline, run);
      return answer;
    } catch (NotConvexException bent) {
      throw new IllegalArgumentException(refusal(bent), bent);
    }
  }

  private String refusal(NotConvexException bent) {
    boolean inObjective = bent.row == Functions.OBJECTIVE;
    String subject =
        inObjective ? "the objective" : "row '" + model.rows.names().get(bent.row) + "'";
    String shape = inObjective && model.maximising ? "concave" : "convex";
    if (bent.column != NotConvexException.NO_COLUMN) {
      return "%s is not %s: it bends the other way in variable '%s'"
          .formatted(subject, shape, model.columns.names().get(bent.column));
    }
    return bent.mayBeAssumed
        ? "%s is not provably %s; if you know that it is, set assume-convex=on"
            .formatted(subject, shape)
        : subject + " is not " + shape;
  }

  /** Begins a run that is no solve of the model, so it has no listener, target or work limit. */
  Run unobserved(BooleanSupplier cancelled) {
    return new Run(begin(cancelled).withoutGoal(), deadline, new Effort(), log(), team);
  }

  /** Starts the clock, and returns the settings with any cutoff and target in minimising form. */
  private Settings begin(BooleanSupplier cancelled) {
    Settings given = solver.options.settings();
    KernelSelection.requireNamedLibrary(given);
    deadline.restart(cancelled);
    timeline.restart();
    return signed(signed(given, OptionTable.CUTOFF), OptionTable.TARGET);
  }

  private Settings signed(Settings settings, Option<Double> objective) {
    double value = settings.get(objective);
    return Double.isNaN(value) ? settings : settings.with(objective, model.signed(value));
  }

  /** The workspace, or a new one, holding the model's start basis if that has changed. */
  private @Nullable Workspace withStartBasis() {
    if (statusesSeen == model.statusesGiven || !model.hasStartBasis()) {
      return workspace;
    }
    Workspace primed = workspace == null ? new Workspace() : workspace;
    primed.startFrom(model.toStartBasis());
    statusesSeen = model.statusesGiven;
    return primed;
  }

  private Log log() {
    if (solver.log != null) {
      return new Log(solver.log, model.maximising, tracedNames(), timeline);
    }
    return SystemLog.LOGGER.isLoggable(System.Logger.Level.DEBUG)
        ? new Log(SystemLog.SINK, model.maximising, tracedNames(), timeline)
        : Log.SILENT;
  }

  /** Only the trace names columns, so no other solve pays for the strings. */
  private List<String> tracedNames() {
    int count = solver.options.settings().get(OptionTable.TRACE) ? model.columns.size() : 0;
    return IntStream.range(0, count).mapToObj(model.columns.names()::get).toList();
  }

  private Recorder.Audience audience(Supplier<Snapshot> snapshot) {
    return new Recorder.Audience() {
      @Override
      public void incumbent(Pool.Member solution) {
        if (solver.incumbentListener != null) {
          solver.incumbentListener.accept(new Solution(snapshot.get(), solution));
        }
      }

      @Override
      public void progress(Effort effort, double objective, double bound, Convergence iterate) {
        if (solver.progressListener != null) {
          Snapshot now = snapshot.get();
          double seconds = deadline.elapsedSeconds();
          solver.progressListener.accept(
              new Progress(seconds, effort, now.signed(objective), now.signed(bound), iterate));
        }
      }
    };
  }
}
