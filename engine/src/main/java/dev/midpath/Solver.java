package dev.midpath;

import dev.midpath.core.Effort;
import dev.midpath.core.KernelSelection;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.solve.Answer;
import dev.midpath.solve.Pipeline;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Solves models. One solver may serve many models, and many threads at once. */
public final class Solver {
  private final Settings settings;
  private final @Nullable Consumer<String> log;

  /** Makes a silent solver with the default options. */
  public Solver() {
    this(Options.defaults());
  }

  /** Makes a silent solver. */
  public Solver(Options options) {
    this.settings = options.settings();
    this.log = null;
  }

  /**
   * Makes a solver that reports its progress to {@code log}, a line at a time. The lines are for
   * people to read, and their form may change.
   */
  public Solver(Options options, Consumer<String> log) {
    this.settings = options.settings();
    this.log = Objects.requireNonNull(log, "log");
  }

  /**
   * Solves the model as it stands now. Later changes to the model do not alter the result.
   *
   * @throws IllegalStateException if the options name native kernels that cannot be loaded
   */
  public Result solve(Model model) {
    KernelSelection.requireNamedLibrary(settings);
    ModelData data = ModelData.behind(model);
    Effort effort = new Effort();
    Problem problem;
    try {
      problem = data.toProblem();
    } catch (OutOfMemoryError exhausted) {
      return new Result(data, new Answer(Outcome.without(Termination.MEMORY_LIMIT)), effort);
    }
    Settings minimising =
        settings.with(OptionTable.CUTOFF, data.signed(settings.get(OptionTable.CUTOFF)));
    Outcome outcome =
        Pipeline.solve(
            problem,
            data.toConditions(),
            data.toStart(),
            minimising,
            effort,
            new Log(log, data.maximising));
    return new Result(data, new Answer(problem, outcome), effort);
  }
}
