package dev.midpath.cli;

import dev.midpath.linalg.tool.Host;
import java.io.PrintStream;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Parses the command line, runs one command and turns its end into an exit code.
 *
 * <p>The commands describe themselves to picocli in code: reading annotations by reflection would
 * take longer than solving a small model.
 */
public final class Main {
  private static final int RAN = 0;
  private static final int OUR_FAULT = 1;
  private static final int BAD_INPUT = 2;

  /** Work that returns its exit code. */
  private interface Job {
    int run() throws BadInputException;
  }

  private Main() {}

  public static void main(String[] arguments) {
    StandardStreams.widenAscii();
    Signals signals = new Signals();
    signals.listen();
    signals.exit(run(arguments, System.out, System.err, signals));
  }

  static int run(String[] arguments, PrintStream out, PrintStream err) {
    return run(arguments, out, err, new Signals());
  }

  private static int run(String[] arguments, PrintStream out, PrintStream err, Signals signals) {
    if (AmplSolve.isAskedFor(arguments)) {
      return exitCode(() -> new AmplSolve(out, err, signals).run(arguments), err);
    }
    return run(arguments, commands(out, err, signals), out, err);
  }

  private static List<Command> commands(PrintStream out, PrintStream err, Signals signals) {
    return List.of(
        new SolveCommand(out, err, signals),
        new OrderCommand(out, err, signals),
        new MatchCommand(out, err, signals),
        new BatchCommand(out, err, signals, null),
        new ReportCommand(out, err),
        new ExplainCommand(out, err),
        new CheckCommand(out, err),
        new ConvertCommand(out, err),
        new ServeCommand(out),
        new TuneCommand(out, err),
        new InfoCommand(out),
        new CompletionCommand(out, () -> parser(commands(out, err, signals))));
  }

  static int run(String[] arguments, List<Command> commands, PrintStream out, PrintStream err) {
    return exitCode(() -> dispatch(arguments, commands, out), err);
  }

  private static int exitCode(Job job, PrintStream err) {
    try {
      return job.run();
    } catch (ParameterException misuse) {
      String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
      err.println("midpath: " + misuse.getMessage() + " (see '" + command + " --help')");
      return BAD_INPUT;
    } catch (BadInputException bad) {
      err.println("midpath: " + bad.getMessage());
      return BAD_INPUT;
    } catch (OutOfMemoryError exhausted) {
      err.println("midpath: " + ModelFiles.tooLarge("the work"));
      return BAD_INPUT;
    } catch (RuntimeException fault) {
      if (Host.isMissingLibrary(fault) || BadInputException.refusesModel(fault)) {
        err.println("midpath: " + fault.getMessage());
        return BAD_INPUT;
      }
      err.println("midpath: internal error; please report it with the model and this trace");
      fault.printStackTrace(err);
      return OUR_FAULT;
    }
  }

  private static int dispatch(String[] arguments, List<Command> commands, PrintStream out)
      throws BadInputException {
    CommandLine parser = parser(needed(arguments, commands));
    ParseResult parsed = parser.parseArgs(arguments);
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      chosen.commandSpec().commandLine().usage(out);
      return RAN;
    }
    if (parsed.isVersionHelpRequested()) {
      out.println("midpath " + InfoCommand.version());
      return RAN;
    }
    for (Command command : commands) {
      if (command.name().equals(chosen.commandSpec().name())) {
        command.run(chosen);
        return command.exitCode();
      }
    }
    throw new ParameterException(parser, "name a command, as in 'midpath solve MODEL'");
  }

  /** Describing a command takes milliseconds, which one that does not run should not cost. */
  private static List<Command> needed(String[] arguments, List<Command> commands) {
    for (Command command : commands) {
      if (arguments.length > 0 && command.name().equals(arguments[0])) {
        return List.of(command);
      }
    }
    return commands;
  }

  private static CommandLine parser(List<Command> commands) {
    CommandSpec root = withHelp("midpath");
    root.usageMessage().description("Solves linear and convex programs, with or without integers.");
    root.usageMessage()
        .footer("For AMPL, Pyomo and JuMP: midpath MODEL[.nl] -AMPL [NAME=VALUE ...]");
    root.addOption(
        OptionSpec.builder("-v", "-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    for (Command command : commands) {
      CommandSpec spec = withHelp(command.name());
      command.describe(spec);
      root.addSubcommand(command.name(), spec);
    }
    // A model's name may start with @, and a script may override a flag by repeating it.
    return new CommandLine(root).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  private static CommandSpec withHelp(String name) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(26);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }
}
