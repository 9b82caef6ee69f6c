package dev.midpath.bench.study;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Objectives;
import dev.midpath.bench.support.Table;
import dev.midpath.option.OptionTable;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Borchers and Mitchell's experiment: early branching against solving each node to the end. */
@Command(
    name = "early-branching",
    description = "Count nodes and iterations with early branching on and off (FULLBB).")
public final class EarlyBranchingCommand extends BenchCommand {
  @Mixin private ModelRows models = new ModelRows();

  @Option(names = "--time-limit", paramLabel = "S", description = "For each solve; default 300.")
  private double timeLimit = 300;

  @Mixin private MidpathOptions options = new MidpathOptions();

  private final GeometricMean nodes = new GeometricMean();
  private final GeometricMean iterations = new GeometricMean();
  private final GeometricMean perNode = new GeometricMean();

  @Override
  protected void run(PrintWriter out) throws IOException {
    MidpathOptions search =
        options
            .withDefault("search", "borchers-mitchell")
            .withDefault("node-lp", "ipm")
            .withDefault("time-limit", timeLimit);
    Solver early = search.with("early-branching", "on").solver();
    Solver full = search.with("early-branching", "off").solver();
    double gap = search.settings().get(OptionTable.GAP);
    Table table =
        models.table(
            out,
            "model",
            "nodes on",
            "nodes off",
            "ratio",
            "iters on",
            "iters off",
            "ratio",
            "per node on",
            "per node off",
            "ratio");
    for (String source : models.sources()) {
      Model model = Models.load(source);
      compare(table, Models.name(source), early.solve(model), full.solve(model), gap);
    }
    out.println();
    out.println("Geometric means of on / off");
    out.println("  nodes                " + nodes);
    out.println("  iterations           " + iterations);
    out.println("  iterations per node  " + perNode);
  }

  private void compare(Table table, String name, Result on, Result off, double gap) {
    String flaw = flaw(on, off, gap);
    boolean counts = flaw.isEmpty();
    table.row(
        name,
        on.nodes(),
        off.nodes(),
        counts ? nodes.add((double) on.nodes(), (double) off.nodes()) : Double.NaN,
        on.ipmIterations(),
        off.ipmIterations(),
        counts
            ? iterations.add((double) on.ipmIterations(), (double) off.ipmIterations())
            : Double.NaN,
        iterationsPerNode(on),
        iterationsPerNode(off),
        counts ? perNode.add(iterationsPerNode(on), iterationsPerNode(off)) : Double.NaN,
        flaw);
  }

  /** Why the two searches cannot be compared, or nothing if they can. */
  private static String flaw(Result on, Result off, double gap) {
    if (on.status() != Status.OPTIMAL || off.status() != Status.OPTIMAL) {
      return "left out: on " + on.status() + ", off " + off.status();
    }
    if (on.nodes() == 0 || off.nodes() == 0) {
      return "left out: no tree";
    }
    return Objectives.agree(on.objective(), off.objective(), gap)
        ? ""
        : "DISAGREE: on " + on.objective() + ", off " + off.objective();
  }

  private static double iterationsPerNode(Result result) {
    return (double) result.ipmIterations() / (double) result.nodes();
  }
}
