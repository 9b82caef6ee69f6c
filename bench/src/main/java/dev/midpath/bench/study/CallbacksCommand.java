package dev.midpath.bench.study;

import dev.midpath.Callbacks;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What a callback costs by being there: the reductions that it forbids, and its calls. */
@Command(
    name = "callbacks",
    description = "Solve with and without lazy rows that are never violated.")
public final class CallbacksCommand extends PaperCommand {
  private static final Callbacks IDLE = Callbacks.none().withLazyRows(point -> List.of());

  @Mixin private ModelRows models = new ModelRows();

  @Override
  protected void run(PrintWriter out) throws IOException {
    Table table =
        models.table(out, "model", "plain seconds", "nodes", "with the callback", "nodes");
    Solver solver = options().solver();
    GeometricMean ratio = new GeometricMean();
    for (String source : models.sources()) {
      Model model = Models.load(source);
      // The first solve of a model also pays for compiling whatever it alone reaches.
      solver.solve(model, IDLE);
      long began = System.nanoTime();
      Result plain = solver.solve(model);
      double plainSeconds = Stopwatch.secondsSince(began);
      Result called = solver.solve(model, IDLE);
      double seconds = Stopwatch.secondsSince(began) - plainSeconds;
      ratio.add(seconds, plainSeconds);
      String status =
          plain.status() == called.status() ? "" : plain.status() + " / " + called.status();
      table.row(Models.name(source), plainSeconds, plain.nodes(), seconds, called.nodes(), status);
    }
    out.println("Time with the callback over time without: " + ratio);
  }
}
