package dev.midpath.bench.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Chooses among the *.mps and *.nl files of a folder, gzipped or not. */
public final class ModelFilter {
  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Take only these models; * matches any text.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--skip", split = ",", paramLabel = "NAME", description = "Leave these out.")
  private List<String> skip = new ArrayList<>();

  /** The chosen files by model name, in alphabetical order. */
  public Map<String, Path> select(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException(folder + " is not a folder");
    }
    Map<String, Path> models = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(Models::isModelFile)
          .sorted()
          .forEach(file -> models.putIfAbsent(Models.name(file.toString()), file));
    }
    // A mistyped name must not quietly shrink the set that a mean is taken over.
    for (String pattern : only) {
      if (models.keySet().stream().noneMatch(name -> matches(List.of(pattern), name))) {
        throw new IOException(folder + " has no model " + pattern);
      }
    }
    models
        .keySet()
        .removeIf(name -> matches(skip, name) || !(only.isEmpty() || matches(only, name)));
    if (models.isEmpty()) {
      throw new IOException(folder + " has no *.mps or *.nl file to take, gzipped or not");
    }
    return models;
  }

  private static boolean matches(List<String> patterns, String name) {
    return patterns.stream()
        .anyMatch(pattern -> name.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q")));
  }
}
