package dev.midpath.bench.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A child process that has ended, and its wall time from start to exit. */
public record Execution(
    int exitCode, boolean killed, String output, String errors, double seconds) {

  /** Runs a command, and kills it after {@code patience} seconds. */
  public static Execution of(ProcessBuilder command, double patience)
      throws IOException, InterruptedException {
    // Files, unlike pipes, need no reader thread that would compete with the child for a core.
    Path output = Files.createTempFile("midpath-bench", ".out");
    Path errors = Files.createTempFile("midpath-bench", ".err");
    try {
      command.redirectOutput(output.toFile()).redirectError(errors.toFile());
      long began = System.nanoTime();
      Process process = command.start();
      boolean ended = await(process, patience);
      double seconds = Stopwatch.secondsSince(began);
      return new Execution(process.waitFor(), !ended, text(output), text(errors), seconds);
    } finally {
      Files.delete(output);
      Files.delete(errors);
    }
  }

  /** Runs a command for as long as it takes, and fails with what it printed unless it succeeds. */
  public static Execution ofSuccessful(ProcessBuilder command)
      throws IOException, InterruptedException {
    Execution done = of(command, Double.POSITIVE_INFINITY);
    if (done.exitCode != 0) {
      throw new IOException(
          command.command().get(0)
              + " ended with code "
              + done.exitCode
              + ":\n"
              + (done.output + done.errors).strip());
    }
    return done;
  }

  private static boolean await(Process process, double patience)
      throws IOException, InterruptedException {
    try {
      process.getOutputStream().close();
      return process.waitFor((long) Math.min(1e15, patience * 1e3), TimeUnit.MILLISECONDS);
    } finally {
      process.destroyForcibly();
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
