package dev.midpath.bench.race;

import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the HiGHS library, which micromamba fetches for the first race that needs it. */
final class HighsDownload {
  private static final String VERSION = "1.15.1";

  /** The variable that names a library to use instead. */
  private static final String OWN_LIBRARY = "HIGHS_LIBRARY";

  private HighsDownload() {}

  static Path library() throws IOException, InterruptedException {
    String own = System.getenv(OWN_LIBRARY);
    if (own != null && !own.isEmpty()) {
      return Path.of(own).toRealPath();
    }
    Path folder = Checkout.peers().resolve("highs-" + VERSION);
    // Written last, so that an interrupted installation is made again.
    Path complete = folder.resolve("complete");
    if (!Files.exists(complete)) {
      install(folder);
      Files.createFile(complete);
    }
    return folder.resolve("lib").resolve(System.mapLibraryName("highs")).toRealPath();
  }

  private static void install(Path folder) throws IOException, InterruptedException {
    ProcessBuilder micromamba =
        new ProcessBuilder(
            "micromamba",
            "create",
            "--yes",
            "--quiet",
            "--prefix=" + folder,
            "--channel=conda-forge",
            "highs=" + VERSION);
    try {
      Execution.ofSuccessful(micromamba);
    } catch (IOException failure) {
      throw new IOException(
          "cannot install HiGHS %s with micromamba; %s can name a library instead. %s"
              .formatted(VERSION, OWN_LIBRARY, failure.getMessage()),
          failure);
    }
  }
}
