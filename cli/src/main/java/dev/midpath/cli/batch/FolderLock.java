package dev.midpath.cli.batch;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps a second batch out of a folder. The operating system frees the lock when its process dies,
 * so none is ever stale. The file stays, since deleting it would let two batches lock two files.
 */
public final class FolderLock implements Closeable {
  private static final String FILE = ".lock";

  /** Closing any channel on a file frees the whole process's lock, so none may even be opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  /** Makes the folder, if need be, and locks it. */
  public FolderLock(Path folder) throws IOException {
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
      channel = locked(file, folder);
    } catch (IOException failure) {
      HELD_HERE.remove(file);
      throw failure;
    }
  }

  private static FileChannel locked(Path file, Path folder) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(folder.toString());
      }
      return channel;
    } catch (IOException failure) {
      channel.close();
      throw failure;
    }
  }

  public static BatchRefusedException inUse(String folder) {
    return new BatchRefusedException("another batch is running in " + folder);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
