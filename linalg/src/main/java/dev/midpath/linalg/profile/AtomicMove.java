package dev.midpath.linalg.profile;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Puts a finished file in another's place in one step.
 *
 * <p>Windows refuses that while any program has either file open, be it a reader or a virus
 * scanner, and so does a Windows share that is mounted elsewhere. Such a program soon lets go, so
 * the move is tried again. Deleting the old file first would leave a moment without either.
 */
public final class AtomicMove {
  /** Long enough for a report to read the results of a large batch. */
  private static final long PATIENCE_MILLISECONDS = 15_000;

  private static final long LONGEST_PAUSE_MILLISECONDS = 250;

  interface Attempt {
    void move() throws IOException;
  }

  private AtomicMove() {}

  /** If this fails, both files are as they were. */
  public static void replace(Path draft, Path target) throws IOException {
    persist(
        () -> Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE),
        target,
        PATIENCE_MILLISECONDS);
  }

  static void persist(Attempt attempt, Path target, long patience) throws IOException {
    for (long waited = 0; ; ) {
      try {
        attempt.move();
        return;
      } catch (FileSystemException refusal) {
        if (!mayPass(refusal) || Files.isDirectory(target)) {
          throw refusal;
        }
        if (waited >= patience) {
          throw explained(refusal, target);
        }
      }
      long pause = Math.min(waited + 1, LONGEST_PAUSE_MILLISECONDS);
      try {
        Thread.sleep(pause);
      } catch (InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting to replace " + target);
      }
      waited += pause;
    }
  }

  /** An open target denies access. An open source is a sharing violation, which has no class. */
  private static boolean mayPass(FileSystemException refusal) {
    return refusal instanceof AccessDeniedException
        || refusal.getClass() == FileSystemException.class;
  }

  private static IOException explained(FileSystemException refusal, Path target) {
    return refusal instanceof AccessDeniedException
        ? new IOException(target + " is open in another program, or protected", refusal)
        : refusal;
  }
}
