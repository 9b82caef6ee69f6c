package dev.midpath.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;

/** One solver with its settings, timed in one way. */
interface Entrant {
  Attempt solve(Path model) throws IOException, InterruptedException;

  /** Names models on which a JVM of the entrant's own should practise before it is timed. */
  default void practiseOn(Collection<Path> models, int passes) throws IOException {}

  /** Ends any process that the entrant keeps between solves. */
  default void retire() throws InterruptedException {}
}
