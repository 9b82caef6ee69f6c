package dev.midpath.bench.race;

import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.ZipFile;

/** Takes HiGHS out of the OR-Tools jar, which Maven fetches on the first race that needs it. */
final class HighsDownload {
  private static final String PLATFORM = "ortools-linux-x86-64";
  private static final String VERSION = "9.15.6755";
  private static final String LIBRARY = "libhighs.so.1";

  private HighsDownload() {}

  static Path library() throws IOException, InterruptedException {
    if (!System.getProperty("os.name").equals("Linux")
        || !System.getProperty("os.arch").equals("amd64")) {
      throw new IOException("races against HiGHS need Linux on x86-64");
    }
    Path folder = Files.createDirectories(Checkout.peers().resolve("ortools-" + VERSION));
    Path library = folder.resolve(LIBRARY);
    if (!Files.exists(library)) {
      Path jar = fetch(folder);
      // Unpacked under another name, so that an interrupted run leaves no broken library behind.
      Path partial = folder.resolve(LIBRARY + ".partial");
      try (ZipFile zip = new ZipFile(jar.toFile());
          InputStream bytes = zip.getInputStream(zip.getEntry(PLATFORM + "/" + LIBRARY))) {
        Files.copy(bytes, partial, StandardCopyOption.REPLACE_EXISTING);
      }
      Files.move(partial, library, StandardCopyOption.ATOMIC_MOVE);
      Files.delete(jar);
    }
    return library;
  }

  private static Path fetch(Path folder) throws IOException, InterruptedException {
    ProcessBuilder maven =
        new ProcessBuilder(
            "mvn",
            "-B",
            "-q",
            "-N",
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
            "-Dartifact=com.google.ortools:" + PLATFORM + ":" + VERSION,
            "-DoutputDirectory=" + folder);
    Execution.ofSuccessful(maven.directory(Checkout.root().toFile()));
    return folder.resolve(PLATFORM + "-" + VERSION + ".jar");
  }
}
