package dev.midpath.cli;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/**
 * Reads an input on a thread of its own, which is left behind at a stop. That serves alike for a
 * huge file, a slow disk and a pipe that has gone quiet.
 */
final class StoppableReading {
  /** With nothing read there is no answer at all, so reading may go on this long after a stop. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private static final long MILLIS_BETWEEN_LOOKS = 20;

  /** A file up to this size is always read, so that its answer does not depend on the clock. */
  private static final long SMALL_BYTES = 16 << 10;

  interface Reader<T> {
    T read(Path file) throws BadInputException;
  }

  private StoppableReading() {}

  /** Returns nothing if it was stopped first, and throws what the reader throws. */
  static <T> Optional<T> read(Path file, Reader<T> reader, BooleanSupplier mustStop)
      throws BadInputException {
    File onDisk = file.toFile();
    if (onDisk.isFile() && onDisk.length() <= SMALL_BYTES) {
      return Optional.of(reader.read(file));
    }
    FutureTask<T> reading = new FutureTask<>(() -> reader.read(file));
    Thread thread = new Thread(reading, "midpath-reader");
    thread.setDaemon(true);
    thread.start();
    try {
      while (!mustStop.getAsBoolean()) {
        thread.join(MILLIS_BETWEEN_LOOKS);
        if (reading.isDone()) {
          break;
        }
      }
      return Optional.of(reading.get(GRACE.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException stopped) {
      return Optional.empty();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof BadInputException bad) {
        throw bad;
      }
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("cannot read " + file, failed);
    } finally {
      reading.cancel(true);
    }
  }
}
