package dev.midpath.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.midpath.Cancellation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A folder whose file system has no locks. */
@SuppressWarnings("try") // Locks are only held.
@Timeout(120) // Only so that a wait that never ends does not hang the build.
class FolderLockTest {
  private static final Duration QUICK = Duration.ofMillis(20);
  private static final FolderLock.Locking NO_LOCKS =
      channel -> {
        throw new IOException("Function not implemented");
      };

  @TempDir Path folder;
  private final Cancellation cancellation = new Cancellation();
  private final List<String> log = new ArrayList<>();

  @Test
  void aLeaseStandsInAndGoesWithItsHolder() throws IOException {
    for (int run = 0; run < 2; run++) {
      try (FolderLock lock = lock(NO_LOCKS, QUICK)) {
        assertThat(folder.resolve(Lease.FILE)).exists();
      }
      assertThat(folder.resolve(Lease.FILE)).doesNotExist();
    }
    assertThat(log).isEmpty();
  }

  @Test
  void aLivingHolderKeepsOutMachinesWithAndWithoutLocks() throws IOException {
    Lease.Marker marker = new FolderLock.LocalMarker(folder.resolve(Lease.FILE));
    try (Closeable holder = new Lease(marker, "other", QUICK, cancellation, log::add).take()) {
      for (FolderLock.Locking locking : List.of(NO_LOCKS, FileChannel::tryLock)) {
        assertThatIOException()
            .isThrownBy(() -> lock(locking, Duration.ofMillis(500)))
            .withMessageStartingWith("another batch is running");
      }
    }
    lock(FileChannel::tryLock, QUICK).close();
  }

  @Test
  void aDeadHolderIsWaitedForAndReplaced() throws IOException {
    Files.createFile(folder.resolve(Lease.FILE));
    lock(NO_LOCKS, QUICK).close();
    assertThat(log).singleElement().asString().startsWith("Waiting up to");
    assertThat(folder.resolve(Lease.FILE)).doesNotExist();
  }

  @Test
  void aStopEndsTheWaitAndLeavesTheLease() throws IOException {
    Files.createFile(folder.resolve(Lease.FILE));
    cancellation.cancel();
    assertThatIOException()
        .isThrownBy(() -> lock(NO_LOCKS, Duration.ofDays(1)))
        .withMessageStartingWith("stopped while waiting");
    assertThat(folder.resolve(Lease.FILE)).exists();
  }

  private FolderLock lock(FolderLock.Locking locking, Duration beat) throws IOException {
    return new FolderLock(folder, locking, beat, cancellation, log::add);
  }
}
