package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The two tables of Bajalinov and Rácz: what the ray method's bound saves a search. */
@Command(name = "ray", description = "Measure searches with and without the ray method's bound.")
public final class RayCommand extends PaperCommand {
  private static final List<String> RULES =
      List.of(
          "min-index",
          "max-index",
          "max-value",
          "min-value",
          "max-fraction",
          "min-fraction",
          "most-fractional");

  @Parameters(index = "0", paramLabel = "EXAMPLE", description = "A small model, for Table 1.")
  private String example = "";

  @Parameters(index = "1..*", paramLabel = "MODEL", description = "The models for Table 2.")
  private List<String> models = new ArrayList<>();

  @Override
  protected void run(PrintWriter out) throws IOException {
    compareRules(load(example), out);
    if (models.isEmpty()) {
      return;
    }
    out.println();
    out.println("Table 2: the branch and cut, without and with the ray's objective as its cutoff");
    Table table =
        new Table(
            out,
            models.stream().map(Models::name).toList(),
            "model",
            "aimed at the",
            "ray bound",
            "cubes",
            "ray s",
            "without s",
            "with s",
            "nodes without",
            "nodes with",
            "objective");
    for (String source : models) {
      compareTimes(Models.name(source), load(source), table);
    }
  }

  private void compareRules(ModelData model, PrintWriter out) {
    CountedSolve ray = rayAlone(model, "worst-vertex");
    out.println(
        "Table 1: nodes by rule and first child. The ray method found "
            + (Double.isNaN(ray.objective()) ? "nothing up to" : ray.objectiveText() + " in")
            + " cube "
            + ray.counts().cubes);
    Table table = new Table(out, RULES, "branching", "down", "down, ray", "up", "up, ray");
    for (String rule : RULES) {
      MidpathOptions search = options().with("search", "ray").with("branching", rule);
      List<CountedSolve> solves = new ArrayList<>();
      for (String order : List.of("down-first", "up-first")) {
        for (String aim : List.of("off", "worst-vertex")) {
          solves.add(CountedSolve.of(model, search.with("child-order", order).with("ray", aim)));
        }
      }
      List<Object> cells = new ArrayList<>(List.of(rule));
      solves.forEach(solve -> cells.add(solve.effort().nodes));
      cells.add(CountedSolve.flaw(solves, search));
      table.row(cells.toArray());
    }
  }

  private void compareTimes(String name, ModelData model, Table table) {
    // The first solve only has the JVM compile, which would otherwise be charged to one side.
    CountedSolve unused = CountedSolve.of(model, options());
    CountedSolve without = CountedSolve.of(model, options());
    for (String aim : List.of("worst-vertex", "centre")) {
      CountedSolve ray = rayAlone(model, aim);
      CountedSolve with =
          Double.isNaN(ray.objective())
              ? without
              : CountedSolve.of(model, options().with("cutoff", ray.objective()));
      table.row(
          name,
          aim,
          ray.objectiveText(),
          ray.counts().cubes,
          ray.seconds(),
          without.seconds(),
          with.seconds(),
          without.effort().nodes,
          with.effort().nodes,
          without.objectiveText(),
          CountedSolve.flaw(List.of(without, with), options()));
    }
  }

  /** The root's relaxation and the ray method, and no more of the tree. */
  private CountedSolve rayAlone(ModelData model, String aim) {
    return CountedSolve.of(
        model, options().with("search", "ray").with("ray", aim).with("node-limit", 1));
  }
}
