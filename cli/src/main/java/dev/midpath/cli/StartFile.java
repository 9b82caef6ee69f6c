package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Variable;
import java.math.BigDecimal;
import java.nio.file.Path;

/** Reads a start, whole or partial, in the format of a {@link SolutionFile}. */
final class StartFile {
  private StartFile() {}

  static void read(Path file, Model model) throws BadInputException {
    TextFile.read(file, line -> readLine(line, model));
  }

  /** A name may hold spaces, so the value is the last word. */
  private static void readLine(String line, Model model) {
    if (line.startsWith("=obj=")) {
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
