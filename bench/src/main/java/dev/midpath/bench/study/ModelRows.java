package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The models on a command line, each of which gets a row of the command's table. */
final class ModelRows {
  @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Files or generators' names.")
  private List<String> sources = new ArrayList<>();

  List<String> sources() {
    return sources;
  }

  /** Begins a table whose first column has room for every model's name. */
  Table table(PrintWriter out, String... headings) {
    return new Table(out, sources.stream().map(Models::name).toList(), headings);
  }
}
