package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.cli.BatchFixture.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** The command in a JVM of its own, which a test can signal, starve or kill. */
final class Child implements AutoCloseable {
  final Process process;
  private final Path out;
  private final Path err;

  /**
   * @param wrapper a command that runs the rest, or nothing
   */
  Child(Path scratch, List<String> wrapper, List<String> flags, String... words)
      throws IOException {
    out = Files.createTempFile(scratch, "out", "");
    err = Files.createTempFile(scratch, "err", "");
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(flags);
    command.add(Main.class.getName());
    command.addAll(List.of(words));
    process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  Child(Path scratch, String... words) throws IOException {
    this(scratch, List.of(), List.of(), words);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  Ran end() throws IOException, InterruptedException {
    return new Ran(process.waitFor(), Files.readString(out), err());
  }

  /** Fails if the child ends first. */
  void await(Callable<Boolean> condition) throws Exception {
    for (boolean alive = true; !condition.call(); alive = process.isAlive()) {
      assertThat(alive).as("still running, having said: %s", err()).isTrue();
      Thread.sleep(2);
    }
  }

  /** Signals the child and its workers, as a terminal does. */
  void signalAll(String name) throws IOException, InterruptedException {
    StringBuilder command = new StringBuilder("kill -" + name + " " + process.pid());
    process.descendants().forEach(worker -> command.append(" ").append(worker.pid()));
    new ProcessBuilder("sh", "-c", command.toString()).start().waitFor();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
