package dev.midpath.bench.race;

import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.MidpathOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One whole {@code midpath batch} into a new folder: its wall time, and each model's record. */
record TimedBatch(double seconds, Map<Path, Attempt> attempts) {
  private record Named(String model) {}

  static TimedBatch of(Collection<Path> models, MidpathOptions options, String... flags)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path list = scratch.folder().resolve("models.txt");
      Files.write(list, models.stream().map(Path::toString).toList());
      Path out = scratch.folder().resolve("out");
      List<String> words =
          new ArrayList<>(
              List.of(Checkout.builtLauncher(), "batch", "--list=" + list, "--out=" + out));
      words.addAll(List.of(flags));
      options.given().forEach((name, value) -> words.add("--set=" + name + "=" + value));
      double seconds = Execution.ofSuccessful(new ProcessBuilder(words)).seconds();

      Map<Path, Attempt> attempts = new HashMap<>();
      for (String line : Files.readAllLines(out.resolve("results.jsonl"))) {
        Path model = Path.of(Json.parse(line, Named.class).model());
        attempts.put(model, Json.parse(line, Attempt.class));
      }
      return new TimedBatch(seconds, attempts);
    }
  }

  Attempt attempt(Path model) {
    return attempts.getOrDefault(model, Attempt.bare(Attempt.ERROR, 0));
  }

  long solved() {
    return attempts.values().stream().filter(Attempt::solved).count();
  }
}
