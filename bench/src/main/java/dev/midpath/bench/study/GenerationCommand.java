package dev.midpath.bench.study;

import dev.midpath.Cancellation;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.combinatorial.LinearOrdering;
import dev.midpath.combinatorial.PerfectMatching;
import dev.midpath.combinatorial.PointSet;
import dev.midpath.combinatorial.WeightMatrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Mitchell's loop beside the same loop from cold starts, and on the dual simplex. */
@Command(
    name = "mitchell",
    description = "Compare the cutting-plane loops on orderings and matchings.")
public final class GenerationCommand extends PaperCommand {
  /** Both interior loops keep to their method in the tree, so that all their work is counted. */
  enum Loop {
    WARM(Map.of("lp", "ipm", "node-lp", "ipm")),
    COLD(Map.of("lp", "ipm", "node-lp", "ipm", "early-separation", "off", "warm-restart", "off")),
    SIMPLEX(Map.of("lp", "simplex", "node-lp", "simplex"));

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, String> settings;

    Loop(Map<String, String> settings) {
      this.settings = settings;
    }
  }

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Matrices to order, or *.tsp to match.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--loops",
      split = ",",
      paramLabel = "LOOP",
      description = "Of warm, cold and simplex; default all.")
  private List<Loop> loops = new ArrayList<>();

  @Override
  protected void run(PrintWriter out) throws IOException {
    Table table =
        new Table(
            out,
            files.stream().map(file -> file.getFileName().toString()).toList(),
            "instance",
            "loop",
            "LPs",
            "nodes",
            "iterations",
            "per LP",
            "seconds",
            "objective");
    Map<Loop, Long> totals = new EnumMap<>(Loop.class);
    for (Path file : files) {
      Function<Solver, Result> problem = read(file);
      for (Loop loop : loops.isEmpty() ? List.of(Loop.values()) : loops) {
        Solver solver = solver(loop);
        long began = System.nanoTime();
        Result result = problem.apply(solver);
        double seconds = Stopwatch.secondsSince(began);
        long iterations =
            loop == Loop.SIMPLEX ? result.simplexIterations() : result.ipmIterations();
        long relaxations = result.rounds() + result.nodes();
        totals.merge(loop, iterations, Long::sum);
        table.row(
            file.getFileName(),
            name(loop),
            relaxations,
            result.nodes(),
            iterations,
            (double) iterations / (double) relaxations,
            seconds,
            result.hasSolution() ? result.objective() : Double.NaN,
            name(result.status()));
      }
    }
    totals.forEach((loop, total) -> out.println("All iterations, " + name(loop) + ": " + total));
  }

  private Solver solver(Loop loop) {
    MidpathOptions options = options().with("gap", 0);
    for (Map.Entry<String, String> setting : loop.settings.entrySet()) {
      if (!options.given().containsKey(setting.getKey())) {
        options = options.with(setting.getKey(), setting.getValue());
      }
    }
    return options.solver();
  }

  private static Function<Solver, Result> read(Path file) throws IOException {
    String text = Files.readString(file);
    if (file.toString().endsWith(".tsp")) {
      PointSet points = PointSet.parse(text);
      PerfectMatching matching = new PerfectMatching(points.size(), points);
      return solver -> matching.solve(solver, new Cancellation()).result();
    }
    LinearOrdering ordering = new LinearOrdering(WeightMatrix.parse(text).weights());
    return solver -> ordering.solve(solver, new Cancellation()).result();
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
