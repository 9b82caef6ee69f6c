package dev.midpath.cli;

import dev.midpath.FeasibilityRelaxation;
import dev.midpath.InfeasibleSubset;
import dev.midpath.Model;
import dev.midpath.Ranging;
import dev.midpath.Result;
import dev.midpath.ScalingWarning;
import dev.midpath.Solver;
import dev.midpath.Status;
import java.io.PrintStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Solves a model, and adds to the report whichever explanations its status allows. */
final class ExplainCommand implements Command {
  private static final String POOL = "--pool";
  private static final int DEFAULT_POOL = 5;

  private final PrintStream out;
  private final PrintStream log;

  ExplainCommand(PrintStream out, PrintStream log) {
    this.out = out;
    this.log = log;
  }

  @Override
  public String name() {
    return "explain";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Solve a model, and show badly scaled data, an infeasible subset or the least"
                + " violation, an unbounded direction, ranging or the best solutions.");
    SolveCommand.addModelAndJson(spec);
    spec.addOption(
        OptionSpec.builder(POOL)
            .type(int.class)
            .paramLabel("N")
            .description(
                "Show up to this many mixed-integer solutions; default " + DEFAULT_POOL + ".")
            .build());
    Softening.addTo(spec);
    OptionFlags.addTo(spec);
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    long began = System.nanoTime();
    OptionFlags flags = new OptionFlags(arguments);
    int pool =
        arguments.matchedOptionValue(POOL, flags.poolSize() > 1 ? flags.poolSize() : DEFAULT_POOL);
    if (pool < 1) {
      throw new BadInputException(POOL + " takes a whole number of at least 1, not " + pool);
    }
    Model model =
        SolveCommand.read(
            SolveCommand.path(arguments.matchedPositionalValue(0, "")), flags.options(), log);
    FeasibilityRelaxation relaxation = Softening.of(arguments, model);
    ProgressDisplay display = new ProgressDisplay(log);
    Result result =
        new Solver(flags.after(SolveCommand.since(began)).poolSize(pool), display).solve(model);
    Duration solving = SolveCommand.since(began);
    Solver later = new Solver(flags.after(solving), display);
    boolean infeasible = result.status() == Status.INFEASIBLE;
    Explanation explanation =
        new Explanation(
            model,
            result,
            new Report(result, solving),
            ScalingWarning.of(model),
            infeasible && relaxation == null ? subset(model, later) : null,
            infeasible && relaxation != null ? relaxation.solve(later) : null,
            ranging(model, result));
    if (arguments.matchedOptionValue(SolveCommand.JSON, false)) {
      new ExplanationJson(explanation).print(out);
    } else {
      new ExplanationText(explanation, out).print();
    }
  }

  private @Nullable InfeasibleSubset subset(Model model, Solver solver) {
    if (ModelKind.hasNonlinearRows(model)) {
      log.println("No infeasible subset, as the search for one needs linear rows");
      return null;
    }
    return InfeasibleSubset.of(model, solver);
  }

  /** A solve under a loose tolerance may end on a basis that is too far from optimal to range. */
  private @Nullable Ranging ranging(Model model, Result result) {
    ModelKind kind = ModelKind.of(model);
    if (result.hasDuals() && kind != ModelKind.LINEAR) {
      log.println(
          "No ranging, as a "
              + kind.word()
              + " program has no basis; solve --report has its duals");
      return null;
    }
    if (!result.hasBasis()) {
      return null;
    }
    try {
      return Ranging.of(model, result);
    } catch (IllegalArgumentException refusal) {
      log.println("Warning: no ranging, as " + refusal.getMessage() + "; lower lp-feasibility");
      return null;
    }
  }
}
