package dev.midpath.cli;

import dev.midpath.linalg.profile.ProfileSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Has the JIT compile the vector kernels on an idle core while a large model is read. */
final class KernelWarmer {
  /** A smaller file seldom needs the vector kernels, and is read before they would be ready. */
  private static final long LEAST_BYTES = 1 << 20;

  private static final int USUAL_COMPRESSION = 5;

  private KernelWarmer() {}

  static void startFor(Path model) {
    if (Runtime.getRuntime().availableProcessors() > 1 && isLarge(model)) {
      Thread warmer =
          new Thread(() -> new ProfileSearch().find().kernels().warmUp(), "midpath-warmer");
      warmer.setDaemon(true);
      warmer.start();
    }
  }

  private static boolean isLarge(Path model) {
    try {
      return Files.size(model) * (model.toString().endsWith(".gz") ? USUAL_COMPRESSION : 1)
          >= LEAST_BYTES;
    } catch (IOException unreadable) {
      // The reader is about to say why.
      return false;
    }
  }
}
