package dev.midpath.cli.batch;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.midpath.Cancellation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second batch out of a folder. The operating system frees the lock when its process dies,
 * so none is ever stale. The file stays, since deleting it would let two batches lock two files.
 *
 * <p>Some network file systems have no locks, and there a {@link Lease} stands in.
 */
public final class FolderLock implements Closeable {
  private static final String FILE = ".lock";

  /** Closing any channel on a file frees the whole process's lock, so none may even be opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  interface Locking {
    /** As {@link FileChannel#tryLock()}. */
    @Nullable FileLock tryLock(FileChannel channel) throws IOException;
  }

  private final Path file;
  private final Closeable held;

  /**
   * Makes the folder, if need be, and locks it.
   *
   * @param cancellation ends the wait for a lease
   */
  public FolderLock(Path folder, Cancellation cancellation, Consumer<String> log)
      throws IOException {
    this(folder, FileChannel::tryLock, Lease.BEAT, cancellation, log);
  }

  FolderLock(
      Path folder, Locking locking, Duration beat, Cancellation cancellation, Consumer<String> log)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.exists(folder)) {
        throw new BatchRefusedException(folder + " is a file, not a folder");
      }
      Files.createDirectories(folder);
    }
    file = folder.toRealPath().resolve(FILE);
    if (!HELD_HERE.add(file)) {
      throw inUse(folder.toString());
    }
    try {
      Lease.Marker marker = new LocalMarker(folder.resolve(Lease.FILE));
      Lease lease = new Lease(marker, folder.toString(), beat, cancellation, log);
      held = hold(FileChannel.open(file, CREATE, WRITE), locking, lease, folder);
    } catch (IOException failure) {
      HELD_HERE.remove(file);
      throw failure;
    }
  }

  private static Closeable hold(FileChannel channel, Locking locking, Lease lease, Path folder)
      throws IOException {
    FileLock lock;
    try {
      lock = locking.tryLock(channel);
    } catch (IOException unsupported) {
      // Its words depend on the file system and the locale. A real fault stops the lease as well.
      channel.close();
      return lease.take();
    }
    try {
      if (lock == null) {
        throw inUse(folder.toString());
      }
      // Another machine may have mounted the same folder without locks.
      lease.requireFree();
      return channel;
    } catch (IOException failure) {
      channel.close();
      throw failure;
    }
  }

  static BatchRefusedException inUse(String folder) {
    return new BatchRefusedException("another batch is running in " + folder);
  }

  @Override
  public void close() throws IOException {
    try {
      held.close();
    } finally {
      HELD_HERE.remove(file);
    }
  }

  record LocalMarker(Path file) implements Lease.Marker {
    @Override
    public long written() throws IOException {
      try {
        // NFS may give a time from its cache unless the file is opened.
        Files.newInputStream(file).close();
        return Files.getLastModifiedTime(file).toMillis();
      } catch (NoSuchFileException absent) {
        return Lease.ABSENT;
      }
    }

    @Override
    public void create() throws IOException {
      Files.createFile(file);
    }

    /** Not every file system counts the truncation of an empty file as a change. */
    @Override
    public void renew() throws IOException {
      Files.write(file, new byte[] {'\n'});
    }

    @Override
    public void delete() throws IOException {
      Files.deleteIfExists(file);
    }
  }
}
