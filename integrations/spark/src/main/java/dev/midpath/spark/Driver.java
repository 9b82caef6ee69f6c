package dev.midpath.spark;

import dev.midpath.cli.ModelFiles;
import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.BatchRequest;
import dev.midpath.cli.batch.Digests;
import dev.midpath.cli.batch.Inputs;
import dev.midpath.cli.batch.Layout;
import dev.midpath.cli.batch.Ledger;
import dev.midpath.cli.batch.Plan;
import dev.midpath.cli.batch.Storage.Entry;
import dev.midpath.cli.batch.Tally;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of a batch. It plans as a local batch does, and the executors read, solve and
 * write. Few of Hadoop's file systems can append, so each record waits in a file of its own until
 * the driver merges them: at the end, or else when the batch resumes.
 *
 * <p>A path may mean another folder on each machine. So an executor solves nothing unless it sees a
 * file of the driver's, and the driver counts only the records that it has read itself.
 */
final class Driver {
  static final String SHARE_THE_FOLDER =
      "the folder must be on a file system that the driver and all executors share";

  /** Up to here each model is a task. Beyond it, Spark's cost for each task would add up. */
  private static final int MOST_TASKS = 10_000;

  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";
  private static final String LOOPBACK = "127.0.0.1";

  private final JavaSparkContext spark;
  private final BatchRequest request;
  private final Consumer<String> log;
  private final HadoopStorage storage;

  Driver(JavaSparkContext spark, BatchRequest request, Consumer<String> log) throws IOException {
    this.spark = spark;
    this.request = request;
    this.log = log;
    storage = new HadoopStorage(spark.hadoopConfiguration());
  }

  /**
   * @param workers the cores for local mode, or 0 for all
   */
  static JavaSparkContext start(SparkConf configuration, int workers) {
    String master = configuration.get("spark.master", "local[*]");
    configuration.setMaster(
        master.equals("local[*]") && workers > 0 ? "local[" + workers + "]" : master);
    configuration.setIfMissing("spark.app.name", "midpath batch");
    if (master.startsWith("local")) {
      // No other machine takes part, so none should be able to connect.
      configuration.setIfMissing("spark.driver.host", LOOPBACK);
      configuration.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      configuration.setIfMissing("spark.ui.enabled", "false");
    }
    return new JavaSparkContext(configuration);
  }

  @SuppressWarnings("try") // The lock is only held.
  Tally run() throws IOException {
    List<Entry> models = Inputs.find(request.paths(), storage, ModelFiles::isModelName, log);
    try (Closeable lock = storage.lock(request.folder(), log)) {
      storage.recover(storage.resolve(request.folder(), Layout.RESULTS));
      Broadcast<HadoopStorage> shared = spark.broadcast(storage);
      Plan plan = new Plan(request, models, storage, files -> digests(files, shared), log);
      if (!plan.left.isEmpty()) {
        List<String> missing = new ArrayList<>();
        try (Closeable merging = () -> missing.addAll(merge(plan))) {
          solve(plan.left, shared);
        }
        requireNone(missing, plan.left.size());
      }
      return plan.tally;
    } catch (IOException | RuntimeException failure) {
      throw failure;
    } catch (Exception gaveUp) {
      // Scala throws its checked exceptions undeclared.
      throw worded(gaveUp);
    }
  }

  private Map<String, String> digests(List<String> files, Broadcast<HadoopStorage> shared) {
    Map<String, String> digests = new HashMap<>();
    if (!files.isEmpty()) {
      List<String> found =
          spark.parallelize(files).map(file -> digestOrEmpty(shared.value(), file)).collect();
      for (int k = 0; k < files.size(); k++) {
        if (!found.get(k).isEmpty()) {
          digests.put(files.get(k), found.get(k));
        }
      }
    }
    return digests;
  }

  private static String digestOrEmpty(HadoopStorage storage, String file) {
    String digest = Digests.ofFileIfReadable(storage, file);
    return digest == null ? "" : digest;
  }

  /** Spark starts tasks in order, so dealing the models out in turn keeps the largest first. */
  private void solve(List<Entry> models, Broadcast<HadoopStorage> shared) throws IOException {
    List<List<String>> tasks = new ArrayList<>();
    for (int k = 0; k < models.size(); k++) {
      if (k < MOST_TASKS) {
        tasks.add(new ArrayList<>());
      }
      tasks.get(k % MOST_TASKS).add(models.get(k).path());
    }
    double cores = spark.getConf().getDouble("spark.task.cpus", 1);
    String threads = request.options().get("threads");
    // Tidying deletes a file of this name.
    String token = storage.resolve(request.folder(), Layout.unfinished());
    storage.add(token, out -> {});
    ExecutorWork work =
        new ExecutorWork(
            shared,
            request.folder(),
            token,
            new HashMap<>(request.options()),
            threads == null ? (int) Math.max(1, cores) : Integer.parseInt(threads));
    @Nullable String before = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
    spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
    try {
      spark.parallelize(tasks, tasks.size()).foreach(work);
    } finally {
      spark.setLocalProperty(INTERRUPT_ON_CANCEL, before);
    }
  }

  /** Tallies and merges the new records. Returns the models whose record or solution is missing. */
  private List<String> merge(Plan plan) throws IOException {
    Ledger ledger = new Ledger(storage, request.folder());
    List<String> missing = new ArrayList<>();
    for (Entry model : plan.left) {
      String status = ledger.pendingStatus(model.path());
      if (status == null) {
        missing.add(model.path());
      } else {
        plan.tally.add(status);
      }
    }
    ledger.tidy(log);
    String pending = storage.resolve(request.folder(), Layout.PENDING);
    if (storage.list(pending).isEmpty()) {
      storage.delete(pending);
    }
    return missing;
  }

  private void requireNone(List<String> missing, int solved) throws BatchRefusedException {
    if (!missing.isEmpty()) {
      throw new BatchRefusedException(
          storage.absolute(request.folder())
              + " lacks the results of "
              + missing.size()
              + " of the "
              + solved
              + " models that the executors solved, such as "
              + missing.get(0)
              + "; "
              + SHARE_THE_FOLDER);
    }
  }

  private static IOException worded(Exception gaveUp) {
    Throwable cause = gaveUp.getCause() instanceof IOException own ? own : gaveUp;
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return cause instanceof BatchRefusedException
        ? new BatchRefusedException(reason)
        : new IOException(reason, gaveUp);
  }
}
