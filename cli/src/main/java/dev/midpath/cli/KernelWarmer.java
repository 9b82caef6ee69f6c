package dev.midpath.cli;

import dev.midpath.linalg.tool.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Has the JIT compile the vector kernels on an idle core while a large model is read. */
final class KernelWarmer {
  /** A smaller file seldom needs the vector kernels, and is read before they would be ready. */
  private static final long LEAST_BYTES = 1 << 20;

  /**
   * With two cores, the reader and the compilers already fill both. Warming then delays them by
   * about what it saves, which is worth it only where the vector kernels are all but certain.
   */
  private static final long LEAST_BYTES_ON_TWO_CORES = 24 << 20;

  private static final int USUAL_COMPRESSION = 5;

  private KernelWarmer() {}

  static void startFor(Path model) {
    int cores = Runtime.getRuntime().availableProcessors();
    if (cores > 1 && textBytes(model) >= (cores > 2 ? LEAST_BYTES : LEAST_BYTES_ON_TWO_CORES)) {
      Thread warmer = new Thread(Host::warmUpKernels, "midpath-warmer");
      warmer.setDaemon(true);
      warmer.start();
    }
  }

  private static long textBytes(Path model) {
    try {
      return Files.size(model) * (model.toString().endsWith(".gz") ? USUAL_COMPRESSION : 1);
    } catch (IOException unreadable) {
      // The reader is about to say why.
      return 0;
    }
  }
}
