package dev.midpath.cli;

import dev.midpath.linalg.tool.Host;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Measures this machine and writes its hardware profile. */
final class TuneCommand implements Command {
  private static final String OUT = "--out";
  private static final String SECONDS = "--seconds";
  private static final String NO_NATIVE = "--no-native";

  private static final int USUAL_SECONDS = 45;
  private static final int MOST_SECONDS = 3600;

  private final PrintStream out;
  private final PrintStream log;

  TuneCommand(PrintStream out, PrintStream log) {
    this.out = out;
    this.log = log;
  }

  @Override
  public String name() {
    return "tune";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Measure this machine and write its hardware profile.");
    spec.addOption(
        OptionSpec.builder(OUT)
            .type(String.class)
            .paramLabel("FILE")
            .description("Write the profile here, and not where later runs look for it.")
            .build());
    spec.addOption(
        OptionSpec.builder(SECONDS)
            .type(int.class)
            .paramLabel("S")
            .description("Measure for about this long. Default: " + USUAL_SECONDS + ".")
            .build());
    spec.addOption(
        OptionSpec.builder(NO_NATIVE).description("Leave the native libraries out.").build());
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    int seconds = arguments.matchedOptionValue(SECONDS, USUAL_SECONDS);
    if (seconds < 1 || seconds > MOST_SECONDS) {
      throw new BadInputException("seconds must be from 1 to " + MOST_SECONDS + ", not " + seconds);
    }
    boolean elsewhere = arguments.hasMatchedOption(OUT);
    Path file = elsewhere ? SolveCommand.path(arguments.matchedOptionValue(OUT, "")) : userFile();
    try {
      boolean withLibraries = !arguments.matchedOptionValue(NO_NATIVE, false);
      InfoCommand.show(Host.tune(file, seconds, withLibraries, log::println), out);
    } catch (IOException failure) {
      throw new BadInputException("write", file, failure);
    }
    out.println("Wrote       " + file);
    if (elsewhere) {
      out.println("To use it, set " + Host.PROFILE_VARIABLE + " to that file's name.");
    }
  }

  private static Path userFile() throws BadInputException {
    try {
      return Host.userProfile();
    } catch (InvalidPathException invalid) {
      throw new BadInputException(invalid);
    }
  }
}
