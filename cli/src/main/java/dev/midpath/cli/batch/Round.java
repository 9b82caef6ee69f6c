package dev.midpath.cli.batch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.midpath.Cancellation;
import dev.midpath.cli.batch.Storage.Entry;
import dev.midpath.cli.batch.WorkerProcess.LostException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass of some workers over a list of models. A thread for each worker hands it one model after
 * another, while the calling thread stores the records.
 */
final class Round {
  /** A solve stops within a second, but reading cannot be cut short and writing takes its time. */
  static final Duration PATIENCE = Duration.ofSeconds(15);

  private static final long POLL_MILLISECONDS = 50;

  /** A model's end, or with nulls a worker's. */
  private record Event(@Nullable Entry model, @Nullable ModelRecord record) {}

  private final WorkerJvm jvm;
  private final Shares shares;
  private final boolean last;
  private final List<WorkerSlot> slots = new ArrayList<>();
  private final Queue<Entry> waiting = new ConcurrentLinkedQueue<>();
  private final Queue<Entry> suspects = new ConcurrentLinkedQueue<>();
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean stopping;
  private long stoppedAt;

  /**
   * @param last whether a model that dies with its JVM gets its record, and no other round
   */
  Round(WorkerJvm jvm, Shares shares, boolean last, Consumer<String> log) {
    this.jvm = jvm;
    this.shares = shares;
    this.last = last;
    long heap = shares.jvms() > 1 ? Runtime.getRuntime().maxMemory() / shares.jvms() : 0;
    for (int k = 0; k < shares.jvms(); k++) {
      slots.add(new WorkerSlot(jvm, heap, log));
    }
  }

  /** Returns the models without a record whose failure may have been another model's doing. */
  List<Entry> run(List<Entry> models, Journal journal, ProgressBar bar, Cancellation cancellation)
      throws IOException, InterruptedException {
    waiting.addAll(models);
    try {
      for (int k = 0; k < shares.workers(); k++) {
        WorkerSlot slot = slots.get(k % slots.size());
        Thread feeder = new Thread(() -> feed(slot), "midpath-feeder");
        feeder.setDaemon(true);
        feeder.start();
      }
      for (int working = shares.workers(); working > 0; ) {
        working -= storeNews(journal, bar);
        if (cancellation.isCancelled() || failure.get() != null) {
          stop();
        }
      }
    } finally {
      slots.forEach(WorkerSlot::close);
    }
    Throwable first = failure.get();
    if (first instanceof IOException forTheUser) {
      throw forTheUser;
    } else if (first != null) {
      throw new IllegalStateException(first);
    }
    return List.copyOf(suspects);
  }

  /** Returns how many workers have ended. */
  private int storeNews(Journal journal, ProgressBar bar) throws IOException, InterruptedException {
    List<Event> news = new ArrayList<>();
    Event first = events.poll(POLL_MILLISECONDS, MILLISECONDS);
    if (first != null) {
      news.add(first);
      events.drainTo(news);
    }
    List<ModelRecord> records = new ArrayList<>();
    for (Event event : news) {
      if (event.model != null && event.record != null) {
        records.add(event.record);
        bar.add(event.model, event.record);
      }
    }
    if (!records.isEmpty()) {
      journal.append(records);
    }
    bar.show();
    return news.size() - records.size();
  }

  private void stop() {
    if (!stopping) {
      stopping = true;
      stoppedAt = System.nanoTime();
      slots.forEach(WorkerSlot::stop);
    } else if (System.nanoTime() - stoppedAt > PATIENCE.toNanos()) {
      slots.forEach(WorkerSlot::close);
    }
  }

  private void feed(WorkerSlot slot) {
    try {
      for (Entry model = waiting.poll(); model != null; model = waiting.poll()) {
        WorkerProcess worker = slot.ready();
        if (worker == null || failure.get() != null) {
          return;
        }
        solve(model, worker);
      }
    } catch (IOException | InterruptedException | RuntimeException | Error fault) {
      failure.compareAndSet(null, fault);
    } finally {
      events.add(new Event(null, null));
    }
  }

  private void solve(Entry model, WorkerProcess worker) throws IOException, InterruptedException {
    Task task = new Task(model.path(), model.path(), jvm.folder().toString(), shares.threads());
    long began = System.nanoTime();
    try {
      ModelRecord record = worker.solve(task);
      boolean exhausted = record.status().equals(ModelRecord.MEMORY_LIMIT);
      if (exhausted && shares.workers() > 1) {
        suspects.add(model);
      } else {
        events.add(new Event(model, record));
      }
      if (exhausted && last) {
        // The next model has no further round, so it must not meet what this one may have spoiled.
        worker.close();
      }
    } catch (LostException death) {
      if (stopping || last) {
        String status = stopping ? ModelRecord.INTERRUPTED : ModelRecord.ERROR;
        long spent = NANOSECONDS.toMillis(System.nanoTime() - began);
        events.add(new Event(model, death.record(task, status, jvm.options(), spent)));
      } else {
        suspects.add(model);
      }
    }
  }
}
