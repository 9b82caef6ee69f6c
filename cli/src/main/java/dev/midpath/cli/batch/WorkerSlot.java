package dev.midpath.cli.batch;

import dev.midpath.cli.batch.WorkerProcess.LostException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The place of one worker JVM, which is filled again whenever that dies. */
public final class WorkerSlot implements AutoCloseable {
  /** One death at the start may be a stray signal. This many are not. */
  private static final int MOST_STARTS = 3;

  private final WorkerJvm jvm;
  private final long heap;
  private final Consumer<String> log;
  private @Nullable WorkerProcess process;
  private boolean stopped;

  /**
   * @param heap the JVM's limit in bytes, or 0 for this JVM's
   */
  public WorkerSlot(WorkerJvm jvm, long heap, Consumer<String> log) {
    this.jvm = jvm;
    this.heap = heap;
    this.log = log;
  }

  /** A JVM that is ready for a task, or null once the slot has been stopped. */
  public @Nullable WorkerProcess ready() throws IOException, InterruptedException {
    for (int start = 1; ; start++) {
      WorkerProcess current = filled();
      try {
        if (current != null) {
          current.awaitReady();
        }
        return current;
      } catch (LostException early) {
        if (start == MOST_STARTS) {
          throw new BatchRefusedException("cannot start a worker: " + early.getMessage());
        }
      }
    }
  }

  private synchronized @Nullable WorkerProcess filled() throws IOException {
    if (stopped) {
      return null;
    }
    if (process == null || !process.isAlive()) {
      process = new WorkerProcess(jvm, heap, log);
    }
    return process;
  }

  synchronized void stop() {
    stopped = true;
    if (process != null) {
      process.stop();
    }
  }

  @Override
  public synchronized void close() {
    stopped = true;
    if (process != null) {
      process.close();
    }
  }
}
