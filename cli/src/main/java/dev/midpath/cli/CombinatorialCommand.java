package dev.midpath.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.midpath.Attempt;
import dev.midpath.Cancellation;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Reads one combinatorial problem, solves it exactly, and reports as {@code solve} does. */
abstract class CombinatorialCommand implements Command {
  /** A problem that has been read. */
  interface Problem {
    Found solve(Solver solver, Cancellation cancellation);
  }

  /**
   * What a solve found.
   *
   * @param fields what the JSON has beyond that of {@code solve}
   * @param lines what follows the summary
   */
  record Found(Result result, Report.Fields fields, List<String> lines) {}

  private final PrintStream out;
  private final PrintStream log;
  private final Signals signals;

  CombinatorialCommand(PrintStream out, PrintStream log, Signals signals) {
    this.signals = signals;
    this.out = out;
    this.log = log;
  }

  /** Throws IllegalArgumentException, worded for the user, if the text is not such a problem. */
  abstract Problem parse(String text);

  /** The answer when an attempt was stopped before its problem had been read. */
  abstract Found unread(Attempt stopped);

  static void describe(CommandSpec spec, String purpose, String parameter, String format) {
    spec.usageMessage().description(purpose, "The gap is 0 unless it is set.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .type(String.class)
            .paramLabel(parameter)
            .description(format)
            .build());
    spec.addOption(
        OptionSpec.builder(SolveCommand.JSON)
            .description("Print the result as one JSON object.")
            .build());
    OptionFlags.addTo(spec);
  }

  @Override
  public final void run(ParseResult arguments) throws BadInputException {
    long began = System.nanoTime();
    OptionFlags flags = new OptionFlags(arguments);
    if (flags.relaxes()) {
      throw new BadInputException("'" + name() + "' cannot relax: fractions are no answer to it");
    }
    Path file = SolveCommand.path(arguments.matchedPositionalValue(0, ""));
    Found found;
    try {
      signals.allow(SolveCommand.PATIENCE_WHILE_SOLVING);
      Attempt reading =
          new Solver(flags.after(SolveCommand.since(began))).begin(signals.cancellation);
      Optional<Problem> problem = StoppableReading.read(file, this::read, reading::mustStop);
      if (problem.isPresent()) {
        Options options = flags.after(SolveCommand.since(began));
        Solver solver =
            new Solver(flags.setsGap() ? options : options.gap(0), new ProgressDisplay(log));
        found = problem.get().solve(solver, signals.cancellation);
      } else {
        log.println("Stopped while reading " + file);
        found = unread(reading);
      }
    } catch (OutOfMemoryError exhausted) {
      throw new BadInputException(
          file + ": the problem does not fit in the heap; give Java more, as in JAVA_OPTS=-Xmx16g");
    }
    Report report = new Report(found.result, SolveCommand.since(began));
    if (arguments.matchedOptionValue(SolveCommand.JSON, false)) {
      StandardStreams.printJson(out, report.json(found.fields));
    } else {
      out.println(report.summary());
      // One write, since the stream flushes after each.
      out.print(
          found.lines.stream()
              .map(line -> line + System.lineSeparator())
              .collect(Collectors.joining()));
    }
  }

  /**
   * Names each item on one line: by its label, or else by its number from one, with a # before it
   * if that number is another's label.
   */
  static IntFunction<String> names(List<String> labels) {
    Set<String> taken = labels.contains("") ? new HashSet<>(labels) : Set.of();
    return item -> {
      if (labels.isEmpty() || labels.get(item).isEmpty()) {
        String number = Integer.toString(item + 1);
        return taken.contains(number) ? "#" + number : number;
      }
      return labels.get(item).replace('\n', ' ').replace('\t', ' ');
    };
  }

  static void writeLabels(JsonGenerator json, List<String> labels) throws IOException {
    if (!labels.isEmpty()) {
      json.writeFieldName("labels");
      json.writeArray(labels.toArray(String[]::new), 0, labels.size());
    }
  }

  private Problem read(Path file) throws BadInputException {
    String text = TextFile.text(file);
    try {
      return parse(text);
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(file + ": " + refusal.getMessage());
    }
  }
}
