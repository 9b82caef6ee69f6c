package dev.midpath.spark;

import dev.midpath.cli.BatchCommand;
import dev.midpath.cli.batch.BatchRequest;
import dev.midpath.cli.batch.Tally;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The main class for spark-submit. It takes the words that follow {@code midpath batch}. */
public final class Main {
  private Main() {}

  /** Runs the batch, and ends the JVM with the exit code of {@code midpath batch} if that fails. */
  public static void main(String[] arguments) {
    int code = BatchCommand.runOn(Main::run, arguments);
    // A cluster manager may take even exit(0) for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  private static Tally run(BatchRequest request, Consumer<String> log) throws IOException {
    SparkConf configuration =
        new SparkConf()
            .setIfMissing("spark.log.level", "WARN")
            .setIfMissing("spark.ui.showConsoleProgress", "true");
    try (JavaSparkContext spark = Driver.start(configuration, request.workers())) {
      return new Driver(spark, request, log).run();
    }
  }
}
