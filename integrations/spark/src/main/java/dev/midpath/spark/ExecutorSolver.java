package dev.midpath.spark;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.midpath.Cancellation;
import dev.midpath.cli.BatchSolver;
import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.ModelRecord;
import dev.midpath.cli.batch.Task;
import dev.midpath.cli.batch.WorkerJvm;
import dev.midpath.cli.batch.WorkerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Solves on an executor so that one model's fault stays its own. A model that runs out of heap is
 * tried again while no other is solved here. A task that has failed twice may be what kills its
 * executors, so it goes on in a worker JVM, whose death is a record and not the job's end.
 */
final class ExecutorSolver {
  private static final int FAILURES_BEFORE_ISOLATION = 2;

  /** Solves share this executor's memory under the read lock, and have it alone under the other. */
  private static final ReadWriteLock MEMORY = new ReentrantReadWriteLock(true);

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
    if (!isolated) {
      ModelRecord record = solve(task, MEMORY.readLock());
      if (!record.status().equals(ModelRecord.MEMORY_LIMIT)) {
        return record;
      }
    }
    return solve(task, MEMORY.writeLock());
  }

  private ModelRecord solve(Task task, Lock memory) throws IOException, InterruptedException {
    memory.lockInterruptibly();
    try {
      // Spark calls a task off by interrupting its thread, which stops a solve.
      return isolated ? inWorker(task) : solver.solve(task, new Cancellation());
    } finally {
      memory.unlock();
    }
  }

  private static void log(String line) {
    System.err.println(line);
  }

  private ModelRecord inWorker(Task task) throws IOException, InterruptedException {
    long began = System.nanoTime();
    try (WorkerProcess worker = new WorkerProcess(jvm, 1, ExecutorSolver::log)) {
      worker.awaitReady();
      return worker.solve(task);
    } catch (WorkerProcess.LostException death) {
      long spent = NANOSECONDS.toMillis(System.nanoTime() - began);
      return death.record(task, ModelRecord.ERROR, jvm.options(), spent);
    }
  }
}
