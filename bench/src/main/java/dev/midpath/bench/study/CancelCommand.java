package dev.midpath.bench.study;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How long a solve takes to stop, in each of its phases. */
@Command(name = "cancel", description = "Stop solves at chosen moments, and time their return.")
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class CancelCommand extends BenchCommand {
  private static final int MILLIS_BETWEEN_GLANCES = 20;

  private enum Means {
    HANDLE,
    INTERRUPT,
    LIMIT
  }

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file or a generator's name.")
  private String source;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "MOMENT",
      description = {
        "Seconds into the solve, or PHASE+SECONDS after a phase is first seen:",
        "presolve, simplex, ordering, factorisation, crossover or search."
      })
  private List<String> moments = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "MEANS",
      description = "handle (default), interrupt or limit.")
  private Means means = Means.HANDLE;

  @Mixin private MidpathOptions options = new MidpathOptions();

  @Override
  protected void run(PrintWriter out) throws IOException, InterruptedException {
    Model model = Models.load(source);
    Table table =
        new Table(
            out,
            moments,
            "moment",
            "at second",
            "       in phase",
            "stopped after",
            "      status",
            "gap",
            "longest unpolled",
            "ending in");
    for (String moment : moments) {
      stopAt(moment, model, table);
    }
  }

  private void stopAt(String moment, Model model, Table table) throws InterruptedException {
    int plus = moment.indexOf('+');
    double seconds = Double.parseDouble(moment.substring(plus + 1));
    if (means == Means.LIMIT && plus >= 0) {
      throw new IllegalArgumentException("a time limit cannot wait for a phase, as in " + moment);
    }
    Options chosen =
        (means == Means.LIMIT ? options.with("time-limit", seconds) : options).options();
    WatchedSolve solve = new WatchedSolve(model, chosen);
    long began = System.nanoTime();
    solve.start();
    while (plus >= 0 && solve.isAlive() && !phase(solve).equals(moment.substring(0, plus))) {
      solve.join(MILLIS_BETWEEN_GLANCES);
    }
    solve.join(Math.max(1, Math.round(1e3 * seconds)));
    String phase = phase(solve);
    double asked = means == Means.LIMIT ? seconds : Stopwatch.secondsSince(began);
    if (means == Means.HANDLE) {
      solve.cancellation.cancel();
    } else if (means == Means.INTERRUPT) {
      solve.interrupt();
    }
    solve.join();
    table.row(
        moment,
        asked,
        phase,
        Math.max(0, 1e-9 * (solve.endedAt() - began) - asked),
        solve.result().status(),
        solve.result().gap(),
        solve.longestGapSeconds(),
        solve.placeOfLongestGap());
  }

  private static String phase(WatchedSolve solve) {
    return WatchedSolve.phase(solve.getStackTrace());
  }
}
