package dev.midpath.bench.files;

import dev.midpath.Model;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelReader;
import dev.midpath.io.ModelWriter;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Times the readers on models of several sizes. */
@Command(name = "reading", description = "Time the reading of models, written as MPS and as LP.")
public final class ReadingCommand extends BenchCommand {
  private static final int REPEATS = 5;

  @Parameters(arity = "1..*", paramLabel = "MODEL")
  private List<String> models = new ArrayList<>();

  @Override
  protected void run(PrintWriter out) throws IOException {
    for (ModelFormat format : ModelFormat.values()) {
      for (String name : models) {
        Path file = Files.createTempFile("midpath", ".model");
        try {
          int nonzeros = write(name, format, file);
          double seconds = bestSeconds(file);
          out.printf(
              Locale.ROOT,
              "%-3s %-22s %9d nonzeros %7.1f MB %7.3f s %5.0f ns each%n",
              format,
              name,
              nonzeros,
              (double) Files.size(file) / 1e6,
              seconds,
              1e9 * seconds / nonzeros);
          out.flush();
        } finally {
          Files.delete(file);
        }
      }
    }
  }

  private static int write(String name, ModelFormat format, Path file) throws IOException {
    Model model = Models.load(name);
    ModelWriter.write(model, format, file, warning -> {});
    return ModelData.behind(model).toMatrix().nonzeros();
  }

  private static double bestSeconds(Path file) throws IOException {
    double best = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      long began = System.nanoTime();
      ModelData.behind(ModelReader.read(file)).toMatrix();
      best = Math.min(best, Stopwatch.secondsSince(began));
    }
    return best;
  }
}
