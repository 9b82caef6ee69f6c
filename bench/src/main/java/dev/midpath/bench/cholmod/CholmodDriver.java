package dev.midpath.bench.cholmod;

import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import dev.midpath.bench.support.Json;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Compiles and runs the C program around CHOLMOD. */
final class CholmodDriver {
  /** The entries are those of L with its diagonal: in the order given, and in AMD's. */
  record Answer(String library, double seconds, long entries, long amdEntries, double solveError) {}

  private final Path program;
  private final int threads;

  CholmodDriver(int threads) throws IOException, InterruptedException {
    this.threads = threads;
    program = Checkout.peers().resolve("cholmod_driver");
    Path source = Checkout.root().resolve("bench/src/main/c/cholmod_driver.c");
    if (!Files.exists(program)
        || Files.getLastModifiedTime(program).compareTo(Files.getLastModifiedTime(source)) < 0) {
      compile(source);
    }
  }

  /**
   * CHOLMOD runs some loops on OpenMP threads of its own, which can fight OpenBLAS's threads for
   * the cores. So it is tried both with and without them, and the faster run counts.
   */
  Answer factor(
      SymmetricPattern pattern, double[] values, int[] order, int leastRepeats, double leastSeconds)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("midpath-bench", ".matrix");
    try {
      Files.write(file, encode(pattern, values, order));
      ProcessBuilder command =
          new ProcessBuilder(
              program.toString(),
              file.toString(),
              Integer.toString(leastRepeats),
              Double.toString(leastSeconds));
      Answer without = run(command, 1);
      Answer with = threads > 1 ? run(command, threads) : without;
      return with.seconds < without.seconds ? with : without;
    } finally {
      Files.delete(file);
    }
  }

  private Answer run(ProcessBuilder command, int openMpThreads)
      throws IOException, InterruptedException {
    command.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
    command.environment().put("OMP_THREAD_LIMIT", Integer.toString(openMpThreads));
    return Json.parse(Execution.ofSuccessful(command).output(), Answer.class);
  }

  /** OpenBLAS is linked first, so that it serves CHOLMOD whatever libblas.so.3 points to. */
  private void compile(Path source) throws IOException, InterruptedException {
    try {
      Execution.ofSuccessful(
          new ProcessBuilder(
              "cc",
              "-O2",
              "-I/usr/include/suitesparse",
              "-o",
              program.toString(),
              source.toString(),
              "-lopenblas",
              "-lcholmod",
              "-ldl",
              "-lm"));
    } catch (IOException failure) {
      throw new IOException(
          "the CHOLMOD driver needs cc, libsuitesparse-dev and libopenblas-dev: "
              + failure.getMessage(),
          failure);
    }
  }

  private static byte[] encode(SymmetricPattern pattern, double[] values, int[] order) {
    int entries = pattern.nonzeros();
    long size = Integer.BYTES * (3 + 2L * pattern.order + entries) + (long) Double.BYTES * entries;
    byte[] encoded = new byte[Math.toIntExact(size)];
    ByteBuffer bytes = ByteBuffer.wrap(encoded).order(ByteOrder.nativeOrder());
    bytes.putInt(pattern.order).putInt(entries);
    Arrays.stream(pattern.start, 0, pattern.order + 1).forEach(bytes::putInt);
    Arrays.stream(pattern.index, 0, entries).forEach(bytes::putInt);
    Arrays.stream(values, 0, entries).forEach(bytes::putDouble);
    Arrays.stream(order).forEach(bytes::putInt);
    return encoded;
  }
}
