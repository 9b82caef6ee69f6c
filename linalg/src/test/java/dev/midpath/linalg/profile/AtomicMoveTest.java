package dev.midpath.linalg.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The refusals are those that Java makes of Windows's errors. */
final class AtomicMoveTest {
  @TempDir Path folder;

  @Test
  void aMoveOutlastsThoseWhoHaveTheFilesOpen() throws IOException {
    Path draft = Files.writeString(folder.resolve("draft"), "new");
    Path target = Files.writeString(folder.resolve("target"), "old");
    InputStream reader = Files.newInputStream(target);
    Queue<IOException> refusals =
        new ArrayDeque<>(
            List.of(
                new AccessDeniedException("target"),
                new FileSystemException("draft", null, "being used by another process"),
                new AccessDeniedException("target")));
    AtomicMove.persist(
        () -> {
          if (!refusals.isEmpty()) {
            assertThat(target).hasContent("old");
            throw refusals.remove();
          }
          reader.close();
          AtomicMove.replace(draft, target);
        },
        target,
        Long.MAX_VALUE);
    assertThat(target).hasContent("new");
    assertThat(draft).doesNotExist();
  }

  @Test
  void aFileThatStaysOpenIsNamed() {
    Path target = folder.resolve("target");
    assertThatIOException()
        .isThrownBy(() -> AtomicMove.persist(always(new AccessDeniedException("x")), target, 5))
        .withMessageStartingWith(target + " is open in another program");
  }

  @Test
  void whatWaitingCannotMendFailsAtOnce() {
    IOException absent = new NoSuchFileException("draft");
    assertThatIOException()
        .isThrownBy(() -> AtomicMove.persist(always(absent), folder.resolve("target"), 5))
        .isSameAs(absent);
    IOException ontoFolder = new AccessDeniedException("folder");
    assertThatIOException()
        .isThrownBy(() -> AtomicMove.persist(always(ontoFolder), folder, 5))
        .isSameAs(ontoFolder);
  }

  private static AtomicMove.Attempt always(IOException refusal) {
    return () -> {
      throw refusal;
    };
  }
}
