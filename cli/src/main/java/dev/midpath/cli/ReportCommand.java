package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.Layout;
import dev.midpath.cli.report.BatchResults;
import dev.midpath.cli.report.CsvTable;
import dev.midpath.cli.report.HtmlPage;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * Writes a batch, or two side by side, as a web page and as CSV. The batch may still be running.
 */
final class ReportCommand implements Command {
  private static final String OUT = "--out";
  private static final String CSV = "--csv";

  private final PrintStream out;
  private final PrintStream log;

  ReportCommand(PrintStream out, PrintStream log) {
    this.out = out;
    this.log = log;
  }

  @Override
  public String name() {
    return "report";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Show a batch, or compare two, in one HTML file.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0..1")
            .arity("1..2")
            .required(true)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("DIR")
            .description("The folder of a batch.")
            .build());
    SolveCommand.addFile(spec, OUT, "Write the page here; by default, to report.html in DIR.");
    SolveCommand.addFile(spec, CSV, "Also write the table as CSV.");
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    List<String> folders = arguments.matchedPositionalValue(0, List.<String>of());
    List<BatchResults> batches = new ArrayList<>();
    for (String folder : folders) {
      batches.add(read(SolveCommand.path(folder)));
    }
    String page = Path.of(folders.get(0), "report.html").toString();
    write(arguments.matchedOptionValue(OUT, page), HtmlPage.of(batches), folders);
    if (arguments.hasMatchedOption(CSV)) {
      write(arguments.matchedOptionValue(CSV, ""), CsvTable.of(batches), folders);
    }
  }

  private BatchResults read(Path folder) throws BadInputException {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is not a folder; name the --out of a batch");
    }
    try {
      return BatchResults.read(folder, warning -> log.println("Warning: " + warning));
    } catch (BatchRefusedException refusal) {
      throw new BadInputException(refusal);
    } catch (IOException failure) {
      throw new BadInputException("read", folder.resolve(Layout.RESULTS), failure);
    }
  }

  private void write(String name, String text, List<String> folders) throws BadInputException {
    Path file = SolveCommand.path(name);
    try {
      for (String folder : folders) {
        for (String stored : List.of(Layout.RESULTS, Layout.BACKLOG)) {
          Path results = Path.of(folder, stored);
          if (Files.exists(file) && Files.exists(results) && Files.isSameFile(file, results)) {
            throw new IOException("it holds the batch's results");
          }
        }
      }
      Files.write(file, text.getBytes(UTF_8));
    } catch (IOException failure) {
      throw new BadInputException("write", file, failure);
    }
    out.println("Wrote " + file);
  }
}
