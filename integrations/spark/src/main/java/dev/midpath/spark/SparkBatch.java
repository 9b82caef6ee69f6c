package dev.midpath.spark;

import dev.midpath.Options;
import dev.midpath.cli.BatchCommand;
import dev.midpath.cli.batch.BatchRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Solves many models on Spark, into a folder like that of {@code midpath batch}. Running it again
 * resumes. It is immutable.
 *
 * <p>Paths are Hadoop's, such as {@code hdfs:///models}. Every executor must be able to reach them.
 */
public final class SparkBatch {
  private static final System.Logger LOG = System.getLogger("dev.midpath.spark");

  private final BatchRequest request;

  /**
   * Makes a batch with the default options.
   *
   * @param paths models, and folders to search for models
   * @param folder takes results.jsonl and the solutions
   */
  public SparkBatch(List<String> paths, String folder) {
    this(new BatchRequest(List.copyOf(paths), Objects.requireNonNull(folder), Map.of(), 0, false));
  }

  private SparkBatch(BatchRequest request) {
    this.request = request;
  }

  /** Returns a copy that solves each model with these options. */
  public SparkBatch withOptions(Options options) {
    return with(BatchCommand.bearingOnResults(options.changed()), request.retryFailed());
  }

  /** Returns a copy that solves again each model whose earlier record is a failure. */
  public SparkBatch retryingFailed() {
    return with(request.options(), true);
  }

  private SparkBatch with(Map<String, String> options, boolean retryFailed) {
    return new SparkBatch(
        new BatchRequest(request.paths(), request.folder(), options, 0, retryFailed));
  }

  /**
   * Runs as {@link #run(JavaSparkContext)} does, on a context of its own. Unless {@code
   * spark.master} is set, that is Spark's embedded local mode on all cores.
   */
  public SortedMap<String, Integer> run() throws IOException {
    try (JavaSparkContext spark = Driver.start(new SparkConf(), 0)) {
      return run(spark);
    }
  }

  /**
   * Solves what is not yet done, and leaves the context running.
   *
   * @return how many of the models have each status, those done earlier included
   * @throws IOException if there is no model, another batch is using the folder, the folder cannot
   *     be written or the executors do not share it, the options name kernels that cannot be
   *     loaded, or Spark gives up
   */
  public SortedMap<String, Integer> run(JavaSparkContext spark) throws IOException {
    return new Driver(spark, request, line -> LOG.log(System.Logger.Level.INFO, line))
        .run()
        .byStatus();
  }
}
