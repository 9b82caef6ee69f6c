package dev.midpath.bench.study;

import dev.midpath.bench.model.ModelFilter;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The models on a command line, each of which gets a row of the command's table. */
final class ModelRows {
  @Parameters(
      arity = "1..*",
      paramLabel = "MODEL",
      description = "Files, folders or generators' names.")
  private List<String> sources = new ArrayList<>();

  /** A folder stands for the models in it. */
  List<String> sources() throws IOException {
    List<String> models = new ArrayList<>();
    for (String source : sources) {
      if (Files.isDirectory(Path.of(source))) {
        new ModelFilter()
            .select(Path.of(source))
            .values()
            .forEach(file -> models.add(file.toString()));
      } else {
        models.add(source);
      }
    }
    return models;
  }

  /** Begins a table whose first column has room for every model's name. */
  Table table(PrintWriter out, String... headings) throws IOException {
    return new Table(out, sources().stream().map(Models::name).toList(), headings);
  }
}
