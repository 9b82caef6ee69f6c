package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What each part of the papers' searches costs or saves when it joins the branch and cut. */
@Command(
    name = "additions",
    description = "Add each part of the papers' searches to the branch and cut, on one thread.")
public final class AdditionsCommand extends PaperCommand {
  private record Addition(String option, String value, GeometricMean time, GeometricMean nodes) {
    Addition(String option, String value) {
      this(option, value, new GeometricMean(), new GeometricMean());
    }
  }

  /** The shifts keep models that take no time, or no nodes, from deciding a mean. */
  private static final double SECONDS_SHIFT = 1;

  private static final double NODES_SHIFT = 100;

  private final List<Addition> additions =
      List.of(
          new Addition("penalties", "pseudocosts"),
          new Addition("penalties", "fixing"),
          new Addition("ray", "worst-vertex"),
          new Addition("ray", "centre"),
          new Addition("coordinate-search", "on"));

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Files or generators' names.")
  private List<String> models = new ArrayList<>();

  @Override
  protected void run(PrintWriter out) throws IOException {
    MidpathOptions plain =
        options().with("penalties", "off").with("ray", "off").with("coordinate-search", "off");
    out.println("Each cell holds seconds of the thread's CPU time / nodes.");
    Table table =
        new Table(
            out,
            models.stream().map(Models::name).toList(),
            Stream.concat(
                    Stream.of("model", "without"),
                    additions.stream().map(addition -> addition.option + "=" + addition.value))
                .map("%16s"::formatted)
                .toArray(String[]::new));
    for (String source : models) {
      List<Object> cells = new ArrayList<>(List.of(Models.name(source)));
      compare(load(source), plain, cells);
      table.row(cells.toArray());
    }
    for (Addition addition : additions) {
      out.printf(
          "%s=%s: time %s, nodes %s%n",
          addition.option, addition.value, addition.time, addition.nodes);
    }
  }

  private void compare(ModelData model, MidpathOptions plain, List<Object> cells) {
    double limit = plain.settings().get(OptionTable.TIME_LIMIT);
    CountedSolve without = CountedSolve.onCpuTime(model, plain, limit);
    cells.add(cell(without));
    if (!without.isOptimal()) {
      cells.add("left out");
      return;
    }
    List<CountedSolve> solves = new ArrayList<>(List.of(without));
    for (Addition addition : additions) {
      // Twice the time, so that a loss on a model near the limit is not hidden by it.
      CountedSolve with =
          CountedSolve.onCpuTime(model, plain.with(addition.option, addition.value), 2 * limit);
      addition.time.add(with.seconds() + SECONDS_SHIFT, without.seconds() + SECONDS_SHIFT);
      addition.nodes.add(with.effort().nodes + NODES_SHIFT, without.effort().nodes + NODES_SHIFT);
      solves.add(with);
      cells.add(cell(with));
    }
    cells.add(CountedSolve.flaw(solves, plain));
  }

  private static String cell(CountedSolve solve) {
    return Table.figure(solve.seconds()) + " / " + solve.effort().nodes;
  }
}
