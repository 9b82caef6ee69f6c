package dev.midpath.spark;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.midpath.cli.batch.WorkerJvm;
import dev.midpath.cli.batch.WorkerSlot;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The place of an executor's worker JVM. There is never more than one, since it takes all the heap
 * that the executor has to spare. Tasks share it, and it stays for the next task, so that a small
 * model does not pay for a JVM's start.
 */
final class ExecutorWorker {
  /** Far longer than the pause between two tasks. After it the executor has its memory back. */
  private static final int IDLE_SECONDS = 10;

  private @Nullable WorkerJvm jvm;
  private @Nullable WorkerSlot slot;
  private int users;
  private long entries;

  /** The slot, until {@link #leave}; or null if it is busy with a batch of other options. */
  synchronized @Nullable WorkerSlot enter(WorkerJvm wanted) {
    if (!wanted.equals(jvm)) {
      if (users > 0) {
        return null;
      }
      end();
      jvm = wanted;
      slot = new WorkerSlot(wanted, ExecutorHeap.spare(), ExecutorWorker::log);
    }
    users++;
    entries++;
    return slot;
  }

  synchronized void leave() {
    if (--users == 0) {
      long last = entries;
      CompletableFuture.delayedExecutor(IDLE_SECONDS, SECONDS).execute(() -> endIfIdleSince(last));
    }
  }

  private synchronized void endIfIdleSince(long entry) {
    if (entries == entry) {
      end();
    }
  }

  /** Ends the JVM, which no task may be using. */
  synchronized void end() {
    if (slot != null) {
      slot.close();
    }
    slot = null;
    jvm = null;
  }

  private static void log(String line) {
    System.err.println(line);
  }
}
