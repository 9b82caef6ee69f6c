package dev.midpath.bench.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The source tree that bench/run was started from, and the programs that go with it. */
public final class Checkout {
  private Checkout() {}

  public static Path root() {
    return Path.of(System.getProperty("midpath.root", "")).toAbsolutePath();
  }

  /** The folder for what is fetched or compiled on demand. */
  public static Path peers() throws IOException {
    return Files.createDirectories(root().resolve("bench/target/peers"));
  }

  /** The midpath launcher, which has been run once so that no later run has to build. */
  public static String builtLauncher() throws IOException, InterruptedException {
    String launcher = root().resolve("midpath").toString();
    Execution.ofSuccessful(new ProcessBuilder(launcher, "info"));
    return launcher;
  }

  /** The java command of this JVM. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }
}
