package dev.midpath.bench.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import dev.midpath.model.ModelData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Feeds damaged samples to the reader. Each must give a refusal of one short line, or a model that
 * comes back the same from a writer.
 */
@Command(name = "fuzz", description = "Read mutated model files, and write back what is read.")
public final class FuzzCommand extends BenchCommand {
  private static final List<String> SAMPLES =
      List.of(
          "free.mps",
          "fixed.mps",
          "every-section.lp",
          "terse.lp",
          "quadratic.mps",
          "qmatrix.mps",
          "quadratic.lp",
          "quadratic-rows.mps",
          "quadratic-rows.lp",
          "functions.nl",
          "quadratic.nl",
          "binary.nl");
  private static final int LONGEST_REASON = 400;

  @Option(names = "--files", description = "How many; default 1000000.")
  private int files = 1_000_000;

  @Option(names = "--seed", description = "That of the first file; default 0.")
  private long firstSeed;

  @Option(names = "--out", description = "A folder for the files that show a fault.")
  private @Nullable Path folder;

  private long models;
  private long faults;

  @Override
  protected void run(PrintWriter out) throws IOException {
    List<String> samples = samples();
    for (long seed = firstSeed; seed < firstSeed + files; seed++) {
      byte[] content = new Mutator(seed).mutate(samples);
      String fault = fault(content, seed % 2 == 0 ? ModelFormat.MPS : ModelFormat.LP);
      if (!fault.isEmpty()) {
        faults++;
        out.println("seed " + seed + ": " + fault);
        if (folder != null) {
          Files.write(Files.createDirectories(folder).resolve("fuzz-" + seed), content);
        }
      }
    }
    out.println(
        files
            + " files: "
            + models
            + " models, "
            + (files - models - faults)
            + " refusals, "
            + faults
            + " faults");
  }

  @Override
  protected boolean foundFaults() {
    return faults > 0;
  }

  private String fault(byte[] content, ModelFormat format) {
    Model model;
    try {
      model = read(content);
      // A function that no writer takes must still reach the solver.
      ModelData.behind(model).toProblem();
    } catch (ModelFormatException refusal) {
      String reason = refusal.reason();
      boolean clear = reason.lines().count() == 1 && reason.length() <= LONGEST_REASON;
      return clear ? "" : "unclear refusal: " + reason;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError crash) {
      return "reading threw " + crash;
    }
    String fault = faultInWriting(model, format);
    models += fault.isEmpty() ? 1 : 0;
    return fault;
  }

  /** A writer invents a name where there is none, and need not say so. */
  private static boolean isRenamed(String given, String written) {
    return !given.isEmpty() && !given.equals(written);
  }

  private static String faultInWriting(Model model, ModelFormat format) {
    List<String> warnings = new ArrayList<>();
    try {
      Model again = ModelDifference.rewritten(model, format, warnings::add);
      if (warnings.stream().anyMatch(warning -> warning.contains("written as two"))) {
        return again.rowCount() > model.rowCount() ? "" : "no row was split";
      }
      String difference = ModelDifference.between(model, again);
      if (!difference.isEmpty()) {
        return "writing " + format + " changed the " + difference;
      }
      warnings.removeIf(warning -> warning.contains("is not the objective"));
      boolean renamed =
          ModelDifference.changedNames(model, again) > 0
              || isRenamed(model.name(), again.name())
              || isRenamed(model.objectiveName(), again.objectiveName());
      return renamed == warnings.isEmpty() ? "the warnings do not match the names" : "";
    } catch (IOException | RuntimeException crash) {
      boolean stated = String.valueOf(crash.getMessage()).startsWith(format + " cannot hold");
      return stated ? "" : "writing " + format + " and reading it threw " + crash;
    }
  }

  private static List<String> samples() throws IOException {
    List<String> samples = new ArrayList<>();
    for (String name : SAMPLES) {
      try (InputStream in = Objects.requireNonNull(FuzzCommand.class.getResourceAsStream(name))) {
        byte[] content = in.readAllBytes();
        // A sample that is itself refused would test little.
        read(content);
        samples.add(new String(content, ISO_8859_1));
      }
    }
    return samples;
  }

  private static Model read(byte[] content) throws IOException {
    return ModelReader.read(new ByteArrayInputStream(content), "m", Options.defaults(), line -> {});
  }
}
