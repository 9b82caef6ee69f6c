package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.cli.ampl.AmplOptions;
import dev.midpath.cli.ampl.SolFile;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Runs {@code midpath STUB -AMPL}: reads STUB.nl, solves it and writes STUB.sol.
 *
 * <p>Callers read that file only after an exit code of zero. So once the options and the model's
 * first lines have been accepted, every ending is reported in it, a refusal of the model too.
 */
final class AmplSolve {
  private static final String FLAG = "-AMPL";
  private static final int DIGITS = 11;

  private final PrintStream out;
  private final PrintStream err;
  private final Signals signals;

  AmplSolve(PrintStream out, PrintStream err, Signals signals) {
    this.out = out;
    this.err = err;
    this.signals = signals;
  }

  static boolean isAskedFor(String[] arguments) {
    return arguments.length > 1 && arguments[1].equals(FLAG);
  }

  /** Returns the exit code. */
  int run(String[] arguments) throws BadInputException {
    String stub = arguments[0].replaceFirst("\\.nl$", "");
    Path modelFile = SolveCommand.path(stub + ".nl");
    Path answerFile = SolveCommand.path(stub + ".sol");
    OutputFile output = new OutputFile(answerFile, modelFile);
    discardOld(answerFile);
    AmplOptions options = options(List.of(arguments).subList(2, arguments.length));
    SolFile answer = answerTo(modelFile);
    output.write("solution", true, outcome(modelFile, options, answer), err);
    return 0;
  }

  private OutputFile.Content outcome(Path modelFile, AmplOptions options, SolFile answer) {
    String failure;
    try {
      Result result = solve(modelFile, options);
      String message = signed(summary(result));
      if (options.logs()) {
        out.println(message);
      }
      // After a stop, nobody wants to wait for another solve.
      Result priced = result.status() == Status.OPTIMAL ? SolutionPrices.of(result) : null;
      return text -> answer.write(text, message, result, priced);
    } catch (BadInputException | IllegalArgumentException refusal) {
      failure = String.valueOf(refusal.getMessage());
    } catch (OutOfMemoryError exhausted) {
      failure = ModelFiles.tooLarge("the work");
    } catch (RuntimeException fault) {
      fault.printStackTrace(err);
      failure = "the solve failed: " + fault;
    }
    err.println("midpath: " + failure);
    String message = signed(failure);
    return text -> answer.writeFailure(text, message);
  }

  private Result solve(Path modelFile, AmplOptions options) throws BadInputException {
    long began = System.nanoTime();
    OptionFlags flags = new OptionFlags(options.solver().changed());
    Model model = SolveCommand.read(modelFile, flags.options(), err);
    signals.allow(SolveCommand.PATIENCE_WHILE_SOLVING);
    Consumer<String> log = options.logs() ? new ProgressDisplay(out) : line -> {};
    return new Solver(flags.after(SolveCommand.since(began)), log)
        .solve(model, signals.cancellation);
  }

  private AmplOptions options(List<String> arguments) throws BadInputException {
    try {
      String variable = System.getenv(AmplOptions.VARIABLE);
      return AmplOptions.parse(variable == null ? "" : variable, arguments);
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(refusal);
    }
  }

  private static SolFile answerTo(Path modelFile) throws BadInputException {
    try {
      return SolFile.answering(modelFile);
    } catch (IOException failure) {
      throw new BadInputException("read", modelFile, failure);
    }
  }

  /** Should this run write no answer, an earlier one must not pass for it. */
  private static void discardOld(Path answerFile) throws BadInputException {
    try {
      if (Files.isRegularFile(answerFile)) {
        Files.delete(answerFile);
      }
    } catch (IOException failure) {
      throw new BadInputException("write", answerFile, failure);
    }
  }

  private static String summary(Result result) {
    Status status = result.status();
    String text = status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    if (result.hasSolution()) {
      text += "; objective " + Report.rounded(result.objective(), DIGITS);
    } else if (status != Status.INFEASIBLE && status != Status.UNBOUNDED) {
      text += "; no solution";
    }
    if (Double.isFinite(result.bound()) && status != Status.OPTIMAL) {
      text += "; bound " + Report.rounded(result.bound(), DIGITS);
    }
    return text;
  }

  private static String signed(String message) {
    return "Midpath " + InfoCommand.version() + ": " + message;
  }
}
