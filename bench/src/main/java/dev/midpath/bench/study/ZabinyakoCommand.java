package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import dev.midpath.core.SearchCounts;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Zabinyako's Table 2: his counters, from each of two first bases. */
@Command(
    name = "zabinyako",
    description = "Count the steps of Zabinyako's search, as in his Table 2.")
public final class ZabinyakoCommand extends PaperCommand {
  @Mixin private ModelRows models = new ModelRows();

  @Override
  protected void run(PrintWriter out) throws IOException {
    for (String basis : List.of("slack", "crash")) {
      MidpathOptions search = options().with("search", "zabinyako").with("simplex-start", basis);
      out.println("First basis: " + basis);
      Table table =
          models.table(
              out,
              "model",
              "it",
              "it0",
              "its",
              "k",
              "ks",
              "ki",
              "P1",
              "P2",
              "seconds",
              "objective");
      for (String source : models.sources()) {
        CountedSolve solve = CountedSolve.of(load(source), search);
        SearchCounts counts = solve.counts();
        table.row(
            Models.name(source),
            solve.iterations(),
            counts.rootIterations,
            counts.bestIterations,
            counts.depth,
            solve.effort().nodes,
            counts.solutions,
            counts.sidesClosed,
            counts.nodesClosed,
            solve.seconds(),
            solve.objectiveText(),
            solve.status());
      }
      out.println();
    }
  }
}
