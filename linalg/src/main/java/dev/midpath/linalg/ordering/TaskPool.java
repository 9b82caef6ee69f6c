package dev.midpath.linalg.ordering;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that may add further tasks, run by the calling thread and whichever helpers turn up.
 *
 * <p>The caller waits only for tasks that have begun, so the executor may be busy for ever. A
 * helper never waits: it leaves when it finds nothing to do, and is asked for again later.
 */
final class TaskPool {
  private final Executor executor;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private int spareHelpers;
  private int running;
  private @Nullable Throwable failure;

  /** A pool of at most {@code threads} threads, the caller included. */
  TaskPool(Executor executor, int threads) {
    this.executor = executor;
    spareHelpers = threads - 1;
  }

  void add(Runnable task) {
    if (enqueue(task)) {
      try {
        executor.execute(this::help);
      } catch (RejectedExecutionException refused) {
        // The caller does the work. The helper's place stays taken, so as not to ask again.
      }
    }
  }

  /** Returns when every task has ended, or throws what the first to fail threw. */
  void finish() {
    for (Runnable task = awaitTask(); task != null; task = awaitTask()) {
      run(task);
    }
    rethrowFailure();
  }

  /** Returns whether to ask for another helper. */
  private synchronized boolean enqueue(Runnable task) {
    waiting.push(task);
    notifyAll();
    if (spareHelpers <= 0) {
      return false;
    }
    spareHelpers--;
    return true;
  }

  private void help() {
    for (Runnable task = takeOrLeave(); task != null; task = takeOrLeave()) {
      run(task);
    }
  }

  private synchronized @Nullable Runnable takeOrLeave() {
    Runnable task = take();
    if (task == null) {
      spareHelpers++;
    }
    return task;
  }

  /**
   * Running tasks must end even after an interrupt, and their stop signal may be the caller's
   * interrupt flag. Waiting would clear it, so an interrupted caller yields instead.
   */
  private synchronized @Nullable Runnable awaitTask() {
    Runnable task = take();
    while (task == null && running > 0) {
      try {
        wait();
      } catch (InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        running++;
        return Thread::yield;
      }
      task = take();
    }
    return task;
  }

  private synchronized @Nullable Runnable take() {
    if (failure != null || waiting.isEmpty()) {
      return null;
    }
    running++;
    return waiting.pop();
  }

  private void run(Runnable task) {
    Throwable thrown = null;
    try {
      task.run();
    } catch (RuntimeException | Error fault) {
      thrown = fault;
    } finally {
      ended(thrown);
    }
  }

  private synchronized void ended(@Nullable Throwable thrown) {
    running--;
    if (failure == null) {
      failure = thrown;
    }
    notifyAll();
  }

  private synchronized void rethrowFailure() {
    waiting.clear();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
