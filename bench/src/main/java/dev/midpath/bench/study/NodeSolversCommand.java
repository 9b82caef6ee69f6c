package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.Table;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The branch and cut on each node solver. A model that none finishes is judged by its gap. */
@Command(
    name = "node-solvers",
    description = "Search with the dual simplex, the interior point and auto, on one thread.")
public final class NodeSolversCommand extends PaperCommand {
  private static final List<String> METHODS = List.of("simplex", "ipm", "auto");

  @Mixin private ModelRows models = new ModelRows();

  @Override
  protected void run(PrintWriter out) throws IOException {
    double limit = options().settings().get(OptionTable.TIME_LIMIT);
    out.println("Each cell holds seconds of the thread's CPU time / nodes, and any gap left.");
    Table table =
        models.table(
            out,
            Stream.concat(Stream.of("model"), METHODS.stream().map("%24s"::formatted))
                .toArray(String[]::new));
    for (String source : models.sources()) {
      ModelData model = load(source);
      List<Object> cells = new ArrayList<>(List.of(Models.name(source)));
      for (String method : METHODS) {
        cells.add(cell(CountedSolve.onCpuTime(model, options().with("node-lp", method), limit)));
      }
      table.row(cells.toArray());
    }
  }

  private static String cell(CountedSolve solve) {
    if (solve.isOptimal()) {
      return solve.secondsAndNodes();
    }
    return Double.isFinite(solve.gap())
        ? String.format(Locale.ROOT, "%s, %.2f%%", solve.secondsAndNodes(), 100 * solve.gap())
        : solve.secondsAndNodes() + ", no gap known";
  }
}
