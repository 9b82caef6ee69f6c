package dev.midpath.bench.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The solutions.csv of a folder: a header, then lines of name, status and objective. */
final class KnownAnswers {
  private KnownAnswers() {}

  /** The answers by model name, or none if the folder has no such file. */
  static Map<String, Attempt> in(Path folder) throws IOException {
    Path file = folder.resolve("solutions.csv");
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    Map<String, Attempt> answers = new HashMap<>();
    for (int k = 1; k < lines.size(); k++) {
      if (lines.get(k).isBlank()) {
        continue;
      }
      String[] fields = lines.get(k).strip().split("\\s*,\\s*", -1);
      try {
        Double objective = fields[2].isEmpty() ? null : Double.valueOf(fields[2]);
        answers.put(fields[0], new Attempt(fields[1], objective, 0, 0, 0, 0));
      } catch (NumberFormatException | IndexOutOfBoundsException broken) {
        throw new IOException(file + ":" + (k + 1) + ": expected name,status,objective", broken);
      }
    }
    return answers;
  }
}
