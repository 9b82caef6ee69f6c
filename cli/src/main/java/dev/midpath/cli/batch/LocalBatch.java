package dev.midpath.cli.batch;

import dev.midpath.Cancellation;
import dev.midpath.cli.batch.Storage.Entry;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Runs a batch on this machine. This JVM keeps the folder and solves nothing, so no model can bring
 * it down.
 *
 * <p>When a worker JVM dies or runs out of heap, any of the models in it may be the cause. They all
 * wait for a second round, which solves one at a time with the whole heap. Whatever fails there has
 * only itself to blame.
 */
public final class LocalBatch {
  /** A cancelled batch has returned within this time, unless its disk hangs. */
  public static final Duration LONGEST_STOP = Round.PATIENCE.multipliedBy(4);

  private final BatchRequest request;
  private final WorkerJvm jvm;
  private final boolean live;
  private final Consumer<String> log;
  private final Storage storage = new LocalStorage();

  /**
   * @param live whether the log can overwrite a line that begins with a carriage return
   * @param log is called from several threads
   */
  public LocalBatch(BatchRequest request, WorkerJvm jvm, boolean live, Consumer<String> log) {
    this.request = request;
    this.jvm = jvm;
    this.live = live;
    this.log = log;
  }

  @SuppressWarnings("try") // The lock is only held.
  public Tally run(List<Entry> models, Cancellation cancellation) throws IOException {
    Path folder = jvm.folder();
    try (FolderLock lock = new FolderLock(folder, cancellation, log)) {
      Plan plan = new Plan(request, models, storage, files -> digests(files, cancellation), log);
      if (!plan.left.isEmpty() && !cancellation.isCancelled()) {
        try (Journal journal = new Journal(folder)) {
          solve(plan, journal, cancellation);
        }
        new Ledger(storage, request.folder()).tidy(log);
      }
      return plan.tally;
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the batch's thread was interrupted");
    }
  }

  private void solve(Plan plan, Journal journal, Cancellation cancellation)
      throws IOException, InterruptedException {
    ProgressBar bar = new ProgressBar(plan, live, log, System::nanoTime);
    Shares shares = shares(plan.left.size(), request.workers());
    log.accept(
        "Solving "
            + Tally.count(plan.left.size(), "model")
            + " on "
            + Tally.count(shares.workers(), "worker")
            + " of "
            + Tally.count(shares.threads(), "thread"));
    List<Entry> suspects =
        new Round(jvm, shares, false, log).run(plan.left, journal, bar, cancellation);
    if (!suspects.isEmpty() && !cancellation.isCancelled()) {
      log.accept(
          "Solving "
              + Tally.count(suspects.size(), "model")
              + " again, one at a time, after a crash or a lack of memory");
      new Round(jvm, shares(1, 1), true, log).run(suspects, journal, bar, cancellation);
    }
    bar.finish();
  }

  private Shares shares(int models, int workers) {
    Runtime runtime = Runtime.getRuntime();
    int threads = Integer.parseInt(request.options().getOrDefault("threads", "0"));
    return Shares.of(models, workers, threads, runtime.availableProcessors(), runtime.maxMemory());
  }

  private Map<String, String> digests(List<String> files, Cancellation cancellation) {
    Map<String, String> digests = new HashMap<>();
    for (String file : files) {
      String digest = cancellation.isCancelled() ? null : Digests.ofFileIfReadable(storage, file);
      if (digest != null) {
        digests.put(file, digest);
      }
    }
    return digests;
  }
}
