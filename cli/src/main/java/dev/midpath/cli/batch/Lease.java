package dev.midpath.cli.batch;

import dev.midpath.Cancellation;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Keeps a second batch out of a folder on a file system without locks. The holder writes a file
 * anew at every beat. A newcomer watches that file's time, and takes over if it stands still, so no
 * two machines' clocks are ever compared.
 */
public final class Lease {
  public static final String FILE = ".lease";
  public static final Duration BEAT = Duration.ofSeconds(5);
  public static final long ABSENT = -1;

  private static final int BEATS_UNTIL_STALE = 6;
  private static final long POLL_MILLISECONDS = 50;

  /** The lease's file on some file system. */
  public interface Marker {
    /** When it was last written, or {@link #ABSENT}. */
    long written() throws IOException;

    /** Fails if it exists. */
    void create() throws IOException;

    void renew() throws IOException;

    void delete() throws IOException;
  }

  private final Marker marker;
  private final String folder;
  private final Duration beat;
  private final Cancellation cancellation;
  private final Consumer<String> log;

  /**
   * @param cancellation ends the wait for an earlier holder
   */
  public Lease(
      Marker marker,
      String folder,
      Duration beat,
      Cancellation cancellation,
      Consumer<String> log) {
    this.marker = marker;
    this.folder = folder;
    this.beat = beat;
    this.cancellation = cancellation;
    this.log = log;
  }

  /** Holds the lease until the result is closed. */
  public Closeable take() throws IOException {
    requireFree();
    try {
      marker.create();
    } catch (IOException failure) {
      throw marker.written() == ABSENT ? failure : FolderLock.inUse(folder);
    }
    CountDownLatch released = new CountDownLatch(1);
    Thread heart = new Thread(() -> beatUntil(released), "midpath-lease");
    heart.setDaemon(true);
    heart.start();
    return () -> {
      released.countDown();
      try {
        heart.join();
      } catch (InterruptedException interrupt) {
        throw interrupted();
      }
      marker.delete();
    };
  }

  /** Refuses the batch if the holder is alive, and deletes the file of one that has died. */
  void requireFree() throws IOException {
    long first = marker.written();
    if (first == ABSENT) {
      return;
    }
    log.accept(
        "Waiting up to "
            + beat.multipliedBy(BEATS_UNTIL_STALE).toSeconds()
            + " s to see whether the last batch in "
            + folder
            + " still runs");
    for (int k = 0; k < BEATS_UNTIL_STALE; k++) {
      waitOneBeat();
      long now = marker.written();
      if (now == ABSENT) {
        return;
      }
      if (now != first) {
        throw FolderLock.inUse(folder);
      }
    }
    marker.delete();
  }

  private void waitOneBeat() throws IOException {
    for (long left = beat.toMillis(); left > 0; left -= POLL_MILLISECONDS) {
      if (cancellation.isCancelled()) {
        throw new BatchRefusedException("stopped while waiting for " + folder);
      }
      try {
        Thread.sleep(Math.min(left, POLL_MILLISECONDS));
      } catch (InterruptedException interrupt) {
        throw interrupted();
      }
    }
  }

  private void beatUntil(CountDownLatch released) {
    try {
      while (!released.await(beat.toMillis(), TimeUnit.MILLISECONDS)) {
        try {
          marker.renew();
        } catch (IOException missed) {
          // The lease outlasts a few missed beats, and a lasting fault stops the batch's own
          // writes.
        }
      }
    } catch (InterruptedException unexpected) {
      Thread.currentThread().interrupt();
    }
  }

  private InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted while waiting on the lease of " + folder);
  }
}
