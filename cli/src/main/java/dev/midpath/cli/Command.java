package dev.midpath.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** One word that can follow {@code midpath}. */
interface Command {
  String name();

  /** Adds the command's description, parameters and flags to {@code spec}. */
  void describe(CommandSpec spec);

  void run(ParseResult arguments) throws BadInputException;

  /** After a run that threw nothing. */
  default int exitCode() {
    return 0;
  }
}
