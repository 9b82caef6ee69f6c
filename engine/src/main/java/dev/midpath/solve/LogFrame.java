package dev.midpath.solve;

import dev.midpath.core.Log;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Timeline;
import dev.midpath.option.OptionTable;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Supplier;

/**
 * The lines that open a log, on the solver, its options and the model, and those that close it. A
 * heap that has no room for them does not cost the solve its answer.
 */
public final class LogFrame {
  private LogFrame() {}

  /**
   * Writes the first lines, if the run is logged.
   *
   * @param changed the options that differ from their defaults, as the user gave them
   */
  public static void open(Problem problem, Supplier<Map<String, String>> changed, Run run) {
    ifLogged(run, () -> writeOpening(problem, changed.get(), run));
  }

  public static void close(Timeline timeline, Run run) {
    ifLogged(
        run,
        () -> {
          run.log().line("Work: %.2e", run.meter().total());
          run.log().line("%s", timeline.summary());
        });
  }

  private static void ifLogged(Run run, Runnable lines) {
    if (run.log().enabled()) {
      Heap.attempt(
          () -> {
            lines.run();
            return true;
          },
          Log.SILENT);
    }
  }

  private static void writeOpening(Problem problem, Map<String, String> changed, Run run) {
    Log log = run.log();
    int threads = problem.integerCount() > 0 ? run.searchThreads() : run.team().size();
    log.line(
        "Midpath %s on Java %d, %d thread%s",
        version(), Runtime.version().feature(), threads, threads == 1 ? "" : "s");
    StringJoiner options = new StringJoiner(", ").setEmptyValue("the defaults");
    changed.forEach(
        (name, value) -> {
          // The command line sets this one by itself, and it changes no result.
          if (!name.equals(OptionTable.LIVE_LOG.name())) {
            options.add(name + "=" + value);
          }
        });
    log.line("Options: %s", options);
    log.line(
        "Model: %d rows, %d columns (%d integer), %d nonzeros",
        problem.rows(), problem.columns(), problem.integerCount(), problem.matrix.nonzeros());
    log.line("Ranges: %s", ranges(problem));
  }

  /** A module knows its version, and on the class path the jar's manifest does. */
  private static String version() {
    Module module = LogFrame.class.getModule();
    String version =
        module.isNamed()
            ? module.getDescriptor().rawVersion().orElse(null)
            : LogFrame.class.getPackage().getImplementationVersion();
    return Objects.requireNonNullElse(version, "(not packaged)");
  }

  private static String ranges(Problem problem) {
    StringJoiner ranges = new StringJoiner(", ").setEmptyValue("none");
    new Range().with(problem.matrix.value, problem.matrix.nonzeros()).addTo(ranges, "matrix");
    new Range().with(problem.cost).addTo(ranges, "costs");
    new Range()
        .with(problem.hessian.diagonal)
        .with(problem.hessian.below.value, problem.hessian.below.nonzeros())
        .addTo(ranges, "Q");
    new Range().with(problem.lower).with(problem.upper).addTo(ranges, "bounds");
    new Range().with(problem.rowLower).with(problem.rowUpper).addTo(ranges, "limits");
    return ranges.toString();
  }

  /** The least and the greatest size among numbers that are neither zero nor infinite. */
  private static final class Range {
    private double least = Double.POSITIVE_INFINITY;
    private double most;

    Range with(double[] values) {
      return with(values, values.length);
    }

    Range with(double[] values, int count) {
      for (int k = 0; k < count; k++) {
        double size = Math.abs(values[k]);
        if (size > 0 && size < Double.POSITIVE_INFINITY) {
          least = Math.min(least, size);
          most = Math.max(most, size);
        }
      }
      return this;
    }

    void addTo(StringJoiner ranges, String name) {
      if (most > 0) {
        ranges.add(String.format(Locale.ROOT, "%s %.0e to %.0e", name, least, most));
      }
    }
  }
}
