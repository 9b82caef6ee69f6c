package dev.midpath.bench.race;

import java.io.IOException;
import java.nio.file.Path;

/** One solver with its settings, timed in one way. */
interface Entrant {
  Attempt solve(Path model) throws IOException, InterruptedException;
}
