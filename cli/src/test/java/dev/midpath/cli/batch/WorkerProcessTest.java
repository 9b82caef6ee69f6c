package dev.midpath.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.midpath.Cancellation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120) // Only so that a task that is never stopped does not hang the build.
class WorkerProcessTest {
  /** A task waits for its file, and makes it if it is stopped first. */
  static final class Waiting {
    private Waiting() {}

    public static void main(String[] arguments) throws IOException {
      WorkerLoop.serve(arguments, options -> Waiting::solve);
    }

    private static ModelRecord solve(Task task, Cancellation cancellation) throws IOException {
      Path file = Path.of(task.file());
      while (!cancellation.isCancelled() && !Files.exists(file)) {
        LockSupport.parkNanos(1_000_000);
      }
      Files.writeString(file, "");
      String status = cancellation.isCancelled() ? ModelRecord.INTERRUPTED : "optimal";
      return ModelRecord.of(task.model(), ModelRecord.noResult(status, "", 0), null, Map.of());
    }
  }

  @Test
  void anInterruptStopsItsOwnTaskAndAStopAllThatFollow(@TempDir Path folder) throws Exception {
    Task task = new Task("model", folder.resolve("file").toString(), folder.toString(), 1);
    WorkerJvm jvm = new WorkerJvm(Waiting.class, Map.of(), folder);
    try (WorkerProcess worker = new WorkerProcess(jvm, 0, line -> {})) {
      worker.awaitReady();
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> worker.solve(task)).isInstanceOf(InterruptedException.class);
      assertThat(worker.solve(task).status()).isEqualTo("optimal");
      worker.stop();
      assertThat(worker.solve(task).status()).isEqualTo(ModelRecord.INTERRUPTED);
    }
  }
}
