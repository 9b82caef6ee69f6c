package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.part.InteriorPath;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How the cost of an interior-point iteration grows from one model to another. */
@Command(
    name = "scaling",
    description = "Compare the warm time per interior-point iteration of two LP relaxations.")
public final class ScalingCommand extends BenchCommand {
  @Parameters(arity = "2", paramLabel = "MODEL", description = "Files or generators' names.")
  private List<String> models = new ArrayList<>();

  @Option(names = "--seconds", paramLabel = "S", description = "How long to go on; default 10.")
  private double seconds = 10;

  @Mixin private MidpathOptions options = new MidpathOptions();

  private static final class Subject {
    final String name;
    final Problem lp;
    final InteriorPath path;
    double best = Double.POSITIVE_INFINITY;

    Subject(String source, Run run) throws IOException {
      name = Models.name(source);
      lp = Models.lp(source, run);
      if (lp.rows() == 0) {
        throw new IllegalArgumentException(name + " has no rows left to iterate on");
      }
      path = new InteriorPath(lp, run);
    }

    void timeOnePath() {
      path.restart();
      long began = System.nanoTime();
      while (!path.ended()) {
        path.iterate();
      }
      best = Math.min(best, Stopwatch.secondsSince(began) / path.iterations());
    }

    void print(Table table) {
      table.row(name, lp.rows(), lp.columns(), lp.matrix.nonzeros(), path.iterations(), 1e3 * best);
    }
  }

  @Override
  protected void run(PrintWriter out) throws IOException {
    if (models.size() != 2) {
      throw new IllegalArgumentException("scaling takes two models");
    }
    Run run = options.newRun();
    try {
      compare(new Subject(models.get(0), run), new Subject(models.get(1), run), out);
    } finally {
      run.team().close();
    }
  }

  /** The two take turns, so that both meet the same compiled code and the same noise. */
  private void compare(Subject first, Subject second, PrintWriter out) {
    long began = System.nanoTime();
    for (int round = 0; round < 2 || Stopwatch.secondsSince(began) < seconds; round++) {
      first.timeOnePath();
      second.timeOnePath();
    }
    Table table =
        new Table(
            out,
            List.of(first.name, second.name),
            "model",
            "rows",
            "columns",
            "nonzeros",
            "iterations",
            "ms per iteration");
    first.print(table);
    second.print(table);
    double size = (double) second.lp.matrix.nonzeros() / first.lp.matrix.nonzeros();
    out.println();
    out.println(
        "Second / first: nonzeros "
            + Table.figure(size)
            + ", time per iteration "
            + Table.figure(second.best / first.best));
  }
}
