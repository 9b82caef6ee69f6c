package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Variable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads a start, whole or partial, in the format of a {@link SolutionFile}. */
final class StartFile {
  private StartFile() {}

  static void read(Path file, Model model) throws BadInputException {
    String text;
    try {
      text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new BadInputException("read", file, failure);
    }
    List<String> lines = text.replaceFirst("^\uFEFF", "").lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      try {
        readLine(lines.get(k).strip(), model);
      } catch (IllegalArgumentException refusal) {
        throw new BadInputException(file + ":" + (k + 1) + ": " + refusal.getMessage());
      }
    }
  }

  /** A name may hold spaces, so the value is the last word. */
  private static void readLine(String line, Model model) {
    if (line.isEmpty() || line.startsWith("#") || line.startsWith("=obj=")) {
      return;
    }
    int split = Math.max(line.lastIndexOf(' '), line.lastIndexOf('\t'));
    if (split < 0) {
      throw new IllegalArgumentException("expected a name and a value");
    }
    Variable variable = model.variable(line.substring(0, split).strip());
    try {
      variable.start(new BigDecimal(line.substring(split + 1)).doubleValue());
    } catch (NumberFormatException malformed) {
      throw new IllegalArgumentException(
          "'" + line.substring(split + 1) + "' is not a number", malformed);
    }
  }
}
