package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Reads a model, solves it and reports. Standard output carries the report and nothing else. */
final class SolveCommand implements Command {
  static final String JSON = "--json";
  private static final String SOLUTION = "--solution";
  private static final String REPORT = "--report";
  private static final String START = "--start";

  /** Reading cannot be cut short, and leaves nothing worth a long wait after a signal. */
  private static final Duration PATIENCE_WHILE_READING = Duration.ofSeconds(3);

  static final Duration PATIENCE_WHILE_SOLVING = Duration.ofMinutes(1);

  private final PrintStream out;
  private final PrintStream log;
  private final Signals signals;

  SolveCommand(PrintStream out, PrintStream log, Signals signals) {
    this.signals = signals;
    this.out = out;
    this.log = log;
  }

  @Override
  public String name() {
    return "solve";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Solve a model.");
    addModelAndJson(spec);
    addFile(spec, SOLUTION, "Write the solution to this file.");
    addFile(spec, REPORT, "Write each row and column, with its value, limits and dual.");
    addFile(spec, START, "Start a mixed-integer search from this solution, whole or partial.");
    OptionFlags.addTo(spec);
  }

  static void addFile(CommandSpec spec, String flag, String description) {
    spec.addOption(
        OptionSpec.builder(flag)
            .type(String.class)
            .paramLabel("FILE")
            .description(description)
            .build());
  }

  static void addModelAndJson(CommandSpec spec) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .type(String.class)
            .paramLabel("MODEL")
            .description("An MPS file, fixed or free, plain or gzipped.")
            .build());
    spec.addOption(
        OptionSpec.builder(JSON).description("Print the result as one JSON object.").build());
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    long began = System.nanoTime();
    OptionFlags flags = new OptionFlags(arguments);
    Path modelFile = path(arguments.matchedPositionalValue(0, ""));
    SolutionFile solutionFile =
        arguments.hasMatchedOption(SOLUTION)
            ? new SolutionFile(path(arguments.matchedOptionValue(SOLUTION, "")), modelFile)
            : null;
    ReportFile reportFile =
        arguments.hasMatchedOption(REPORT)
            ? new ReportFile(path(arguments.matchedOptionValue(REPORT, "")), modelFile)
            : null;

    if (flags.mayWarmKernels()) {
      KernelWarmer.startFor(modelFile);
    }
    signals.allow(PATIENCE_WHILE_READING);
    Model model = read(modelFile, log);
    if (arguments.hasMatchedOption(START)) {
      StartFile.read(path(arguments.matchedOptionValue(START, "")), model);
    }
    Duration reading = since(began);
    log.println("Read " + modelFile + " in " + Report.seconds(reading) + " s");
    signals.allow(PATIENCE_WHILE_SOLVING);
    Result result =
        new Solver(flags.after(reading), new ProgressDisplay(log))
            .solve(model, signals.cancellation);

    // The report comes first, so that a full disk does not also lose the answer.
    Report report = new Report(result, since(began));
    out.println(arguments.matchedOptionValue(JSON, false) ? report.json() : report.summary());
    if (solutionFile != null) {
      solutionFile.write(model, result, log);
    }
    if (reportFile != null) {
      reportFile.write(model, result, report.summary(), flags.after(Duration.ZERO));
    }
  }

  static Model read(Path file, PrintStream log) throws BadInputException {
    return ModelFiles.read(file, warning -> log.println("Warning: " + warning));
  }

  static Path path(String name) throws BadInputException {
    if (name.isEmpty()) {
      throw new BadInputException("a file name is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException invalid) {
      throw new BadInputException(
          "'" + name + "' is not a file name in this locale; try LC_ALL=C.UTF-8");
    }
  }

  static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }
}
