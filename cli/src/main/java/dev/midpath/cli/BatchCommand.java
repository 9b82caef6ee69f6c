package dev.midpath.cli;

import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.BatchRequest;
import dev.midpath.cli.batch.Inputs;
import dev.midpath.cli.batch.LocalBatch;
import dev.midpath.cli.batch.LocalStorage;
import dev.midpath.cli.batch.Storage;
import dev.midpath.cli.batch.Tally;
import dev.midpath.cli.batch.WorkerJvm;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Solves many models into one folder. Standard output carries the summary and nothing else. */
public final class BatchCommand implements Command {
  private static final String OUT = "--out";
  private static final String LIST = "--list";
  private static final String WORKERS = "--workers";
  private static final String RETRY = "--retry-failed";
  private static final int MOST_WORKERS = 1024;

  /** Runs a batch somewhere other than in this machine's worker JVMs. */
  public interface Remote {
    Tally run(BatchRequest request, Consumer<String> log) throws IOException;
  }

  private final PrintStream out;
  private final ProgressDisplay display;
  private final Signals signals;
  private final @Nullable Remote remote;

  BatchCommand(PrintStream out, PrintStream log, Signals signals, @Nullable Remote remote) {
    this.out = out;
    this.display = new ProgressDisplay(log);
    this.signals = signals;
    this.remote = remote;
  }

  /** Acts on the words that follow {@code midpath batch}, and returns the exit code. */
  public static int runOn(Remote remote, String[] words) {
    Command command = new BatchCommand(System.out, System.err, new Signals(), remote);
    List<String> arguments = new ArrayList<>(List.of(words));
    arguments.add(0, command.name());
    return Main.run(arguments.toArray(String[]::new), List.of(command), System.out, System.err);
  }

  /** The options that can change an answer. A batch keeps no log of its solves. */
  public static Map<String, String> bearingOnResults(Map<String, String> changed) {
    changed.remove(OptionFlags.LIVE_LOG);
    changed.remove("trace");
    return changed;
  }

  @Override
  public String name() {
    return "batch";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Solve many models. The same command resumes.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("PATH")
            .description("A model, or a folder to search for models.")
            .build());
    spec.addOption(
        OptionSpec.builder(OUT)
            .required(true)
            .type(String.class)
            .paramLabel("DIR")
            .description("The folder for results.jsonl and the solutions.")
            .build());
    spec.addOption(
        OptionSpec.builder(LIST)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("FILE")
            .description("Read more paths, one a line. May be repeated.")
            .build());
    spec.addOption(
        OptionSpec.builder(WORKERS)
            .type(int.class)
            .paramLabel("N")
            .description("Solve this many models at once; by default, as many as the cores allow.")
            .build());
    spec.addOption(
        OptionSpec.builder(RETRY)
            .description("Solve again what ended in error, memory_limit or numerical_failure.")
            .build());
    spec.addOption(
        OptionSpec.builder(SolveCommand.JSON)
            .description("Print the summary as one JSON object.")
            .build());
    OptionFlags.addTo(spec);
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    BatchRequest request = request(arguments);
    try {
      Tally tally = remote == null ? runHere(request) : remote.run(request, this::log);
      out.println(
          arguments.matchedOptionValue(SolveCommand.JSON, false) ? tally.json() : tally.summary());
    } catch (BatchRefusedException refusal) {
      log("\r");
      throw new BadInputException(refusal);
    } catch (IOException failure) {
      log("\r");
      throw new BadInputException(
          "the batch in "
              + request.folder()
              + " has stopped: "
              + BadInputException.reason(failure)
              + ". Its finished results are kept; put that right, and run the same command again",
          failure);
    }
  }

  private Tally runHere(BatchRequest request) throws IOException, BadInputException {
    Path folder = SolveCommand.path(request.folder());
    List<Storage.Entry> models =
        Inputs.find(request.paths(), new LocalStorage(), ModelFiles::isModelName, this::log);
    signals.allow(LocalBatch.LONGEST_STOP);
    WorkerJvm jvm = new WorkerJvm(BatchSolver.class, request.options(), folder);
    return new LocalBatch(request, jvm, ProgressDisplay.isTerminal(), this::log)
        .run(models, signals.cancellation);
  }

  /** A name from a user's file must not steer the terminal. */
  private synchronized void log(String line) {
    display.accept(line.replaceAll("(?!^\\r)\\p{Cc}", " "));
  }

  private static BatchRequest request(ParseResult arguments) throws BadInputException {
    List<String> paths = new ArrayList<>(arguments.matchedPositionalValue(0, List.<String>of()));
    for (String list : arguments.matchedOptionValue(LIST, List.<String>of())) {
      Path file = SolveCommand.path(list);
      TextFile.read(file, line -> paths.add(listed(line, file)));
    }
    if (paths.isEmpty()) {
      throw new BadInputException("name a model, a folder or a list with a model in it");
    }
    String folder = arguments.matchedOptionValue(OUT, "");
    if (folder.isEmpty() || paths.contains("")) {
      throw new BadInputException("a file name is empty");
    }
    if (paths.contains("-")) {
      throw new BadInputException(
          "a batch cannot read standard input as a model; for paths, give " + LIST + " /dev/stdin");
    }
    int workers = arguments.matchedOptionValue(WORKERS, 0);
    if (arguments.hasMatchedOption(WORKERS) && (workers < 1 || workers > MOST_WORKERS)) {
      throw new BadInputException(WORKERS + " must be from 1 to " + MOST_WORKERS);
    }
    return new BatchRequest(
        paths,
        folder,
        bearingOnResults(new OptionFlags(arguments).changed()),
        workers,
        arguments.matchedOptionValue(RETRY, false));
  }

  /** A path as a list gives it: perhaps quoted, and perhaps relative to the list's own folder. */
  private static String listed(String line, Path list) {
    String path = line.replaceFirst("^([\"'])(.*)\\1$", "$2");
    File beside = new File(list.toFile().getParentFile(), path);
    boolean onlyBeside =
        !new File(path).isAbsolute() && !new File(path).exists() && beside.exists();
    return onlyBeside ? beside.getPath() : path;
  }
}
