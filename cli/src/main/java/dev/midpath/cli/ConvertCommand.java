package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Reads a model and writes it as MPS or LP. */
final class ConvertCommand implements Command {
  private static final String FORMAT = "--format";
  private static final String GZIP = ".gz";

  private final PrintStream out;
  private final PrintStream log;

  ConvertCommand(PrintStream out, PrintStream log) {
    this.out = out;
    this.log = log;
  }

  @Override
  public String name() {
    return "convert";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Write a model as MPS or LP.");
    SolveCommand.addModel(spec);
    SolveCommand.addParameter(
        spec, 1, "OUT", "Ends in .mps or .lp, and perhaps .gz; - is standard output.", true);
    spec.addOption(
        OptionSpec.builder(FORMAT)
            .type(String.class)
            .paramLabel("mps|lp")
            .description("The format to write, whatever OUT is called.")
            .build());
    OptionFlags.addSetTo(spec);
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    Path source = SolveCommand.path(arguments.matchedPositionalValue(0, ""));
    Path target = SolveCommand.path(arguments.matchedPositionalValue(1, ""));
    String name = target.toString().toLowerCase(Locale.ROOT);
    boolean gzipped = name.endsWith(GZIP);
    String stem = gzipped ? name.substring(0, name.length() - GZIP.length()) : name;
    ModelFormat format =
        format(arguments.matchedOptionValue(FORMAT, stem.substring(stem.lastIndexOf('.') + 1)));
    if (!ModelFiles.isStandard(target)) {
      OutputFile.requireWritable(target, source);
    }
    Model model = SolveCommand.read(source, new OptionFlags(arguments).options(), log);
    try {
      write(model, format, target, gzipped);
    } catch (IOException failure) {
      throw new BadInputException("write", target, failure);
    }
    ConversionWarnings.of(model, format).forEach(this::warn);
  }

  private void warn(String warning) {
    log.println("Warning: " + warning);
  }

  private void write(Model model, ModelFormat format, Path target, boolean gzipped)
      throws IOException {
    if (ModelFiles.isStandard(target)) {
      ModelWriter.write(model, format, out, this::warn);
      if (out.checkError()) {
        throw new IOException("standard output is closed or full");
      }
      return;
    }
    if (ModelKind.of(model) == ModelKind.NONLINEAR) {
      // The format may refuse a function, and then an old file should survive.
      ModelWriter.write(model, format, OutputStream.nullOutputStream(), warning -> {});
    }
    try (OutputStream file = Files.newOutputStream(target);
        OutputStream stream = gzipped ? new GZIPOutputStream(file, 1 << 16) : file) {
      ModelWriter.write(model, format, stream, this::warn);
    }
  }

  private static ModelFormat format(String word) throws BadInputException {
    for (ModelFormat format : ModelFormat.values()) {
      if (format.name().equalsIgnoreCase(word)) {
        return format;
      }
    }
    throw new BadInputException(
        "end OUT in .mps, .lp, .mps.gz or .lp.gz, or give " + FORMAT + " mps or " + FORMAT + " lp");
  }
}
