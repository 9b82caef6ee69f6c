package dev.midpath.cli;

import dev.midpath.cli.serve.Server;
import java.io.IOException;
import java.io.PrintStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Solves the models that another program sends, in a JVM that stays warm between them. */
final class ServeCommand implements Command {
  private final PrintStream out;

  ServeCommand(PrintStream out) {
    this.out = out;
  }

  @Override
  public String name() {
    return "serve";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Solve for another program, over standard input and output: docs/serve.md.");
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    try {
      Server.serve(System.in, out, ModelFiles.tooLarge("the model"));
    } catch (IOException broken) {
      throw new BadInputException(
          "the input does not follow the protocol of serve: " + broken.getMessage(), broken);
    }
  }
}
