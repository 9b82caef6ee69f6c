package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Reads a model, solves it and reports. Standard output carries the report and nothing else. */
final class SolveCommand implements Command {
  static final String JSON = "--json";
  static final String PROOF = "--proof";
  private static final String SOLUTION = "--solution";
  private static final String REPORT = "--report";
  private static final String START = "--start";
  private static final String BASIS = "--basis";
  private static final String START_BASIS = "--start-basis";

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
    addFile(spec, BASIS, "Write an LP's optimal basis, in the MPS basis format.");
    addFile(spec, START_BASIS, "Start an LP from this basis.");
    addFile(
        spec, PROOF, "Write the duals or the ray that prove an LP's or QP's status, for check.");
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

  static void addParameter(
      CommandSpec spec, int index, String label, String description, boolean required) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(Integer.toString(index))
            .arity(required ? "1" : "0..1")
            .required(required)
            .type(String.class)
            .paramLabel(label)
            .description(description)
            .build());
  }

  static void addModel(CommandSpec spec) {
    addParameter(
        spec, 0, "MODEL", "An MPS, LP or .nl file, compressed or not; - is standard input.", true);
  }

  static void addModelAndJson(CommandSpec spec) {
    addModel(spec);
    spec.addOption(
        OptionSpec.builder(JSON).description("Print the result as one JSON object.").build());
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    long began = System.nanoTime();
    OptionFlags flags = new OptionFlags(arguments);
    Path modelFile = path(arguments.matchedPositionalValue(0, ""));
    OutputFile solutionFile = output(arguments, SOLUTION, modelFile);
    OutputFile basisFile = output(arguments, BASIS, modelFile);
    OutputFile proofFile = output(arguments, PROOF, modelFile);
    ReportFile reportFile =
        arguments.hasMatchedOption(REPORT)
            ? new ReportFile(path(arguments.matchedOptionValue(REPORT, "")), modelFile)
            : null;

    if (flags.mayWarmKernels()) {
      KernelWarmer.startFor(modelFile);
    }
    signals.allow(PATIENCE_WHILE_READING);
    Model model = read(modelFile, flags.options(), log);
    readStarts(arguments, model);
    Duration reading = since(began);
    log.println("Read " + ModelFiles.name(modelFile) + " in " + Report.seconds(reading) + " s");
    signals.allow(PATIENCE_WHILE_SOLVING);
    Result result =
        new Solver(flags.after(reading), new ProgressDisplay(log))
            .solve(model, signals.cancellation);

    // The report comes first, so that a full disk does not also lose the answer.
    Report report = new Report(result, since(began));
    if (arguments.matchedOptionValue(JSON, false)) {
      StandardStreams.printJson(out, report.json());
    } else {
      out.println(report.summary());
    }
    if (solutionFile != null) {
      solutionFile.write(
          "solution",
          result.hasSolution(),
          text -> SolutionFile.writeValues(model, result, text),
          log);
    }
    if (basisFile != null) {
      basisFile.write(
          "basis", result.hasBasis(), text -> BasisFile.write(model, result, text), log);
    }
    if (proofFile != null) {
      proofFile.write(
          "proof",
          ProofFile.existsFor(model, result),
          text -> ProofFile.write(model, result, text),
          log);
    }
    if (reportFile != null) {
      reportFile.write(model, result, report.summary());
    }
  }

  private static @Nullable OutputFile output(ParseResult arguments, String flag, Path modelFile)
      throws BadInputException {
    return arguments.hasMatchedOption(flag)
        ? new OutputFile(path(arguments.matchedOptionValue(flag, "")), modelFile)
        : null;
  }

  private static void readStarts(ParseResult arguments, Model model) throws BadInputException {
    if (arguments.hasMatchedOption(START)) {
      SolutionFile.readStart(path(arguments.matchedOptionValue(START, "")), model);
    }
    if (arguments.hasMatchedOption(START_BASIS)) {
      BasisFile.read(path(arguments.matchedOptionValue(START_BASIS, "")), model);
    }
  }

  static Model read(Path file, Options limits, PrintStream log) throws BadInputException {
    return ModelFiles.read(file, limits, warning -> log.println("Warning: " + warning));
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
