package dev.midpath.cli;

import java.io.PrintStream;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Prints a script that completes the commands and their flags. */
final class CompletionCommand implements Command {
  private final PrintStream out;

  private final Supplier<CommandLine> everyCommand;

  CompletionCommand(PrintStream out, Supplier<CommandLine> everyCommand) {
    this.everyCommand = everyCommand;
    this.out = out;
  }

  @Override
  public String name() {
    return "completion";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Print completions for bash and zsh: source <(midpath completion)");
  }

  @Override
  public void run(ParseResult arguments) {
    out.print(AutoComplete.bash("midpath", everyCommand.get()));
  }
}
