package dev.midpath.bench.suite;

import dev.midpath.bench.model.ModelFilter;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.Machine;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the JMH benchmarks and records their scores. */
@Command(
    name = "suite",
    description = "Run the JMH benchmarks and write their scores as JSON.",
    sortOptions = false)
public final class SuiteCommand extends BenchCommand {
  @Parameters(paramLabel = "REGEX", description = "Run only the benchmarks that match.")
  private List<String> patterns = new ArrayList<>();

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "By default, bench/target/suite.json.")
  private Path json = Checkout.root().resolve("bench/target/suite.json");

  @Option(names = "--quick", description = "One fork of short iterations, with wider errors.")
  private boolean quick;

  @Option(names = "-p", paramLabel = "NAME=VALUE,...", description = "Override a parameter.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--models",
      paramLabel = "FOLDER",
      description = "Use these in place of the generated models.")
  private @Nullable Path folder;

  @Mixin private ModelFilter filter = new ModelFilter();

  @Override
  protected void run(PrintWriter out) throws IOException {
    Options options = jmhOptions();
    Set<BenchmarkListEntry> benchmarks =
        BenchmarkList.defaultList()
            .find(
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT),
                patterns,
                List.of());
    if (benchmarks.isEmpty()) {
      throw new IllegalArgumentException("no benchmark matches " + patterns);
    }
    if (!Files.isDirectory(json.toAbsolutePath().resolveSibling(""))) {
      throw new IOException("there is no folder to hold " + json);
    }
    List<Score> scores = measure(options);
    Json.write(
        json, new Suite(Suite.FORMAT, Machine.current(), Instant.now().toString(), quick, scores));
    out.println("Wrote " + scores.size() + " scores to " + json);
    for (BenchmarkListEntry benchmark : benchmarks) {
      String name = Score.shortName(benchmark.getUsername());
      long failed =
          cases(benchmark, options)
              - scores.stream().filter(score -> score.benchmark().equals(name)).count();
      if (failed > 0) {
        out.println("FAILED: " + failed + " of the cases of " + name + "; the log above says why");
      }
    }
  }

  private Options jmhOptions() throws IOException {
    ChainedOptionsBuilder options = new OptionsBuilder().addProfiler(GCProfiler.class);
    patterns.forEach(options::include);
    parameters.forEach((name, values) -> options.param(name, values.split(",", -1)));
    if (folder != null) {
      options.param(
          "model",
          filter.select(folder).values().stream().map(Path::toString).toArray(String[]::new));
    }
    if (quick) {
      options.forks(1).warmupIterations(2).warmupTime(TimeValue.milliseconds(400));
      options.measurementIterations(5).measurementTime(TimeValue.milliseconds(100));
    }
    return options.build();
  }

  /** A case that fails, as for want of OpenBLAS, gives no score and does not stop the others. */
  private static List<Score> measure(Options options) throws IOException {
    try {
      return new Runner(options).run().stream().map(Score::of).toList();
    } catch (RunnerException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  /** The number of combinations of a benchmark's parameters. */
  private static long cases(BenchmarkListEntry benchmark, Options options) {
    long cases = 1;
    for (Map.Entry<String, String[]> declared : benchmark.getParams().orElse(Map.of()).entrySet()) {
      cases *= options.getParameter(declared.getKey()).orElse(List.of(declared.getValue())).size();
    }
    return cases;
  }
}
