package dev.midpath.bench.study;

import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a whole run of the launcher costs beyond starting a JVM. */
@Command(
    name = "startup",
    description = "Time a whole ./midpath solve against an empty Java program.")
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class StartupCommand extends BenchCommand {
  @Parameters(paramLabel = "MODEL", description = "A file, best one that solves at once.")
  private Path model;

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each; default 11.")
  private int repeats = 11;

  @Mixin private MidpathOptions options = new MidpathOptions();

  @Override
  protected void run(PrintWriter out) throws IOException, InterruptedException {
    if (repeats < 1) {
      throw new IllegalArgumentException("--repeats must be at least 1");
    }
    List<String> names =
        List.of("empty program", "empty, with the Vector API module", "midpath solve");
    List<ProcessBuilder> commands =
        List.of(
            emptyProgram(),
            emptyProgram("--add-modules=jdk.incubator.vector"),
            options.solveCommand(Checkout.builtLauncher(), model));
    double[][] milliseconds = new double[commands.size()][repeats];
    for (int k = 0; k < repeats; k++) {
      for (int c = 0; c < commands.size(); c++) {
        milliseconds[c][k] = 1e3 * Execution.ofSuccessful(commands.get(c)).seconds();
      }
    }
    Table table = new Table(out, names, "process", "best ms", "median ms", "ratio");
    for (int c = 0; c < commands.size(); c++) {
      double[] times = milliseconds[c];
      Arrays.sort(times);
      table.row(
          names.get(c),
          times[0],
          times[repeats / 2],
          times[repeats / 2] / milliseconds[0][repeats / 2]);
    }
  }

  /** It runs from the folder of classes, since opening the benchmarks' jar would slow it. */
  private static ProcessBuilder emptyProgram(String... flags) {
    String classes = Checkout.root().resolve("bench/target/classes").toString();
    List<String> words = new ArrayList<>(List.of(Checkout.java(), "-XX:+UseSerialGC"));
    words.addAll(List.of(flags));
    words.addAll(List.of("-cp", classes, EmptyProgram.class.getName()));
    return new ProcessBuilder(words);
  }
}
