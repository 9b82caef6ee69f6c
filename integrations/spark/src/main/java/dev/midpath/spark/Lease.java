package dev.midpath.spark;

import dev.midpath.cli.batch.FolderLock;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Keeps a second batch out of a folder on a file system without locks. The holder writes a file
 * anew at every beat. A newcomer watches that file's time, and takes over if it stands still, so no
 * two machines' clocks are ever compared.
 */
final class Lease implements Closeable {
  private static final int BEATS_UNTIL_STALE = 6;
  private static final long ABSENT = -1;

  private final FileSystem system;
  private final Path file;
  private final Duration beat;
  private final CountDownLatch released = new CountDownLatch(1);
  private final Thread heart = new Thread(this::beatUntilReleased, "midpath-lease");

  Lease(FileSystem system, Path folder, Duration beat) throws IOException {
    this.system = system;
    this.beat = beat;
    file = new Path(folder, ".lease");
    if (isBeating()) {
      throw FolderLock.inUse(folder.toString());
    }
    try {
      system.create(file, false).close();
    } catch (IOException failure) {
      throw system.exists(file) ? FolderLock.inUse(folder.toString()) : failure;
    }
    heart.setDaemon(true);
    heart.start();
  }

  /** Deletes the file of a holder that has died. */
  private boolean isBeating() throws IOException {
    long first = written();
    for (int k = 0; first != ABSENT && k < BEATS_UNTIL_STALE; k++) {
      try {
        Thread.sleep(beat.toMillis());
      } catch (InterruptedException interrupt) {
        throw interrupted();
      }
      long now = written();
      if (now != first) {
        return now != ABSENT;
      }
    }
    if (first != ABSENT) {
      system.delete(file, false);
    }
    return false;
  }

  private long written() throws IOException {
    try {
      return system.getFileStatus(file).getModificationTime();
    } catch (FileNotFoundException absent) {
      return ABSENT;
    }
  }

  private void beatUntilReleased() {
    try {
      while (!released.await(beat.toMillis(), TimeUnit.MILLISECONDS)) {
        try {
          system.create(file, true).close();
        } catch (IOException missed) {
          // The lease outlasts a few missed beats, and a lasting fault stops the batch's own
          // writes.
        }
      }
    } catch (InterruptedException unexpected) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() throws IOException {
    released.countDown();
    try {
      heart.join();
    } catch (InterruptedException interrupt) {
      throw interrupted();
    }
    system.delete(file, false);
  }

  private InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted while waiting on " + file);
  }
}
