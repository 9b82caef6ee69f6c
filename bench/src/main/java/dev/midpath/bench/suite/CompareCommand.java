package dev.midpath.bench.suite;

import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Sets two runs of the suite side by side. */
@Command(name = "compare", description = "Compare two runs of the suite.")
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class CompareCommand extends BenchCommand {
  @Parameters(index = "0", paramLabel = "A.json", description = "The baseline.")
  private Path first;

  @Parameters(index = "1", paramLabel = "B.json", description = "The run to judge.")
  private Path second;

  private final GeometricMean mean = new GeometricMean();
  private int slower;
  private int faster;

  @Override
  protected void run(PrintWriter out) throws IOException {
    Map<String, Score> a = introduce("A", first, out);
    Map<String, Score> b = introduce("B", second, out);
    out.println();
    Set<String> keys = new LinkedHashSet<>(a.keySet());
    keys.addAll(b.keySet());
    Table table = new Table(out, keys, "benchmark", "A", "error", "B", "error", "B / A");
    for (String key : keys) {
      Score before = a.get(key);
      Score after = b.get(key);
      double ratio = mean.add(time(after), time(before));
      table.row(
          key, time(before), error(before), time(after), error(after), ratio, judge(before, after));
    }
    out.println();
    out.println("Geometric mean of B / A: " + mean);
    out.println("Beyond the errors: " + slower + " slower, " + faster + " faster");
  }

  private static Map<String, Score> introduce(String label, Path file, PrintWriter out)
      throws IOException {
    Suite suite = Suite.read(file);
    out.println(
        label + ": " + suite.machine() + ", " + suite.date() + (suite.quick() ? ", quick" : ""));
    return suite.byKey();
  }

  private String judge(@Nullable Score before, @Nullable Score after) {
    if (before == null || after == null) {
      return before == null ? "only in B" : "only in A";
    }
    if (!after.differsFrom(before)) {
      return "";
    }
    if (after.time() > before.time()) {
      slower++;
      return "slower";
    }
    faster++;
    return "faster";
  }

  private static double time(@Nullable Score score) {
    return score == null ? Double.NaN : score.time();
  }

  private static double error(@Nullable Score score) {
    Double error = score == null ? null : score.error();
    return error == null ? Double.NaN : error;
  }
}
