package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The two node orders of Davis, Kendrick and Weitzman side by side, and one after the other. */
@Command(name = "dkw", description = "Compare diving and flooding in the penalty search.")
public final class DkwCommand extends PaperCommand {
  private static final List<String> ORDERS = List.of("diving", "flooding", "diving-then-flooding");

  @Mixin private ModelRows models = new ModelRows();

  @Override
  protected void run(PrintWriter out) throws IOException {
    MidpathOptions search = options().with("search", "dkw");
    out.println("Each cell holds three orders: " + String.join(" / ", ORDERS));
    Table table =
        models.table(
            out, "model", wide("LPs"), wide("iterations"), wide("most open nodes"), "objective");
    for (String source : models.sources()) {
      ModelData model = load(source);
      List<CountedSolve> solves =
          ORDERS.stream()
              .map(order -> CountedSolve.of(model, search.with("node-order", order)))
              .toList();
      CountedSolve last = solves.get(solves.size() - 1);
      table.row(
          Models.name(source),
          cell(solves, solve -> solve.effort().nodes),
          cell(solves, CountedSolve::iterations),
          cell(solves, solve -> solve.counts().mostOpen),
          last.objectiveText(),
          CountedSolve.flaw(solves, search));
    }
  }

  private static String wide(String heading) {
    return "%27s".formatted(heading);
  }

  private static String cell(List<CountedSolve> solves, ToLongFunction<CountedSolve> count) {
    return solves.stream()
        .map(solve -> String.format(Locale.ROOT, "%7d", count.applyAsLong(solve)))
        .collect(Collectors.joining(" / "));
  }
}
