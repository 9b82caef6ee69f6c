package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.CountedIterations;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.option.OptionTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What more threads would gain in an interior-point iteration, and what a second one does gain. */
@Command(
    name = "critical-path",
    description = "Count an interior-point iteration's speed-up at 2, 8 and 32 threads.")
public final class CriticalPathCommand extends BenchCommand {
  @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Files or generators' names.")
  private List<String> models = new ArrayList<>();

  @Option(names = "--iterations", paramLabel = "N", description = "How many to take; default 15.")
  private int iterations = 15;

  @Option(names = "--rounds", paramLabel = "N", description = "How often to time them; default 2.")
  private int rounds = 2;

  @Mixin private MidpathOptions options = new MidpathOptions();

  /** The method on one team, with the least time that each of its iterations has taken. */
  private final class Subject {
    final Run run;
    final InteriorPlan plan;
    final InteriorPoint ipm;
    final List<Double> seconds = new ArrayList<>();

    Subject(Problem lp, Run run) {
      this.run = run;
      plan = new InteriorPlan(lp, run);
      ipm = new InteriorPoint(plan, run);
    }

    void timeOneRound() {
      double gap = run.settings().get(OptionTable.IPM_GAP);
      ipm.startCold();
      for (int k = 0; k == 0 || (k < iterations && ipm.error() > gap && !ipm.stalled()); k++) {
        long began = System.nanoTime();
        ipm.iterate();
        if (k == seconds.size()) {
          seconds.add(Double.POSITIVE_INFINITY);
        }
        seconds.set(k, Math.min(seconds.get(k), Stopwatch.secondsSince(began)));
      }
    }

    double millisPerIteration() {
      return 1e3 * seconds.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
  }

  @Override
  protected void run(PrintWriter out) throws IOException {
    if (iterations < 1 || rounds < 1) {
      throw new IllegalArgumentException("--iterations and --rounds must be at least 1");
    }
    Run two = options.with("threads", 2).newRun();
    try {
      for (String source : models) {
        Problem lp = Models.lp(source, two);
        if (lp.rows() == 0) {
          throw new IllegalArgumentException(
              Models.name(source) + " has no rows left to iterate on");
        }
        Subject alone = new Subject(lp, options.with("threads", 1).newRun());
        study(Models.name(source), alone, new Subject(lp, two), out);
      }
    } finally {
      two.team().close();
    }
  }

  /** The two take turns, so that both meet the same compiled code and the same noise. */
  private void study(String name, Subject alone, Subject paired, PrintWriter out) {
    alone.timeOneRound();
    CountedIterations counted = new CountedIterations(alone.plan, alone.ipm, alone.run);
    Table table = new Table(out, List.of("measured"), name, "ms on 1", "at 2", "at 8", "at 32");
    print(table, "assembly", counted::assembly);
    print(table, "factor", counted::factor);
    print(table, "solves", counted::solves);
    print(table, "passes", counted::passes);
    print(table, "iteration", counted::total);
    paired.timeOneRound();
    for (int round = 1; round < rounds; round++) {
      alone.timeOneRound();
      paired.timeOneRound();
    }
    double millis = alone.millisPerIteration();
    table.row("measured", millis, millis / paired.millisPerIteration());
    out.println();
  }

  private static void print(Table table, String part, IntToDoubleFunction nanos) {
    double alone = nanos.applyAsDouble(1);
    table.row(
        part,
        alone / 1e6,
        alone / nanos.applyAsDouble(2),
        alone / nanos.applyAsDouble(8),
        alone / nanos.applyAsDouble(32));
  }
}
