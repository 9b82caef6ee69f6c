package dev.midpath.spark;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.midpath.Cancellation;
import dev.midpath.cli.BatchSolver;
import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.ModelRecord;
import dev.midpath.cli.batch.Task;
import dev.midpath.cli.batch.WorkerJvm;
import dev.midpath.cli.batch.WorkerProcess;
import dev.midpath.cli.batch.WorkerSlot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Solves on an executor so that one model's fault stays its own. A model that runs out of heap is
 * tried again while no other is solved here.
 *
 * <p>A worker JVM, whose death is a record and not the job's end, solves in two cases. A task that
 * has failed twice may be what kills its executors, so it has the worker to itself. And where a
 * lack of heap would end the executor, all tasks share the worker from the start: a few large
 * models would otherwise use up the failures that Spark allows a task and YARN an application.
 */
final class ExecutorSolver {
  private static final int FAILURES_BEFORE_ISOLATION = 2;

  /** Solves share this executor's memory under the read lock, and have it alone under the other. */
  private static final ReadWriteLock MEMORY = new ReentrantReadWriteLock(true);

  private static final ExecutorWorker WORKER = new ExecutorWorker();

  private final BatchSolver solver;
  private final WorkerJvm jvm;
  private final boolean isolated;

  ExecutorSolver(Map<String, String> options, Path crashReports, int failures)
      throws BatchRefusedException {
    try {
      solver = new BatchSolver(options);
    } catch (IllegalStateException refusal) {
      throw new BatchRefusedException(String.valueOf(refusal.getMessage()));
    }
    jvm = new WorkerJvm(BatchSolver.class, options, crashReports);
    isolated = failures >= FAILURES_BEFORE_ISOLATION;
  }

  ModelRecord solve(Task task) throws IOException, InterruptedException {
    ModelRecord record = isolated ? null : amongOthers(task);
    if (record == null || isExhausted(record)) {
      record = alone(task);
    }
    String message = record.message();
    if (isExhausted(record) && message != null) {
      // An executor does not read JAVA_OPTS.
      record.fields().put("message", message.replace("JAVA_OPTS=-Xmx", "spark.executor.memory="));
    }
    return record;
  }

  private static boolean isExhausted(ModelRecord record) {
    return record.status().equals(ModelRecord.MEMORY_LIMIT);
  }

  /** Null if the model must be solved alone. */
  private @Nullable ModelRecord amongOthers(Task task) throws IOException, InterruptedException {
    MEMORY.readLock().lockInterruptibly();
    try {
      return ExecutorHeap.EXHAUSTION_IS_FATAL ? inWorker(task) : inExecutor(task);
    } catch (WorkerProcess.LostException perhapsAnothersFault) {
      return null;
    } finally {
      MEMORY.readLock().unlock();
    }
  }

  private ModelRecord alone(Task task) throws IOException, InterruptedException {
    MEMORY.writeLock().lockInterruptibly();
    long began = System.nanoTime();
    try {
      // A lack of memory may spoil a JVM, so this model neither inherits a worker nor leaves one.
      WORKER.end();
      return isolated || ExecutorHeap.EXHAUSTION_IS_FATAL
          ? Objects.requireNonNull(inWorker(task))
          : inExecutor(task);
    } catch (WorkerProcess.LostException death) {
      long spent = NANOSECONDS.toMillis(System.nanoTime() - began);
      return death.record(task, ModelRecord.ERROR, jvm.options(), spent);
    } finally {
      WORKER.end();
      MEMORY.writeLock().unlock();
    }
  }

  /** Spark calls a task off by interrupting its thread, which stops a solve here or in a worker. */
  private ModelRecord inExecutor(Task task) throws IOException {
    return solver.solve(task, new Cancellation());
  }

  /** Null if the worker is busy with another batch. */
  private @Nullable ModelRecord inWorker(Task task)
      throws IOException, InterruptedException, WorkerProcess.LostException {
    WorkerSlot slot = WORKER.enter(jvm);
    if (slot == null) {
      return null;
    }
    try {
      return Objects.requireNonNull(slot.ready()).solve(task);
    } finally {
      WORKER.leave();
    }
  }
}
