package dev.midpath.bench.study;

import dev.midpath.IncrementalSolver;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.Variable;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a re-solve saves over a cold solve, after one bound has cut off the optimum. */
@Command(name = "resolve", description = "Time re-solves of an LP after one bound changes.")
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class ResolveCommand extends BenchCommand {
  private static final double SAME_OPTIMUM = 1e-6;

  @Parameters(paramLabel = "MODEL", description = "A file or a generator's name.")
  private String source;

  @Option(names = "--changes", paramLabel = "N", description = "Bounds to try; default 40.")
  private int changes = 40;

  @Mixin private MidpathOptions options = new MidpathOptions();

  private record Timed(Result result, double seconds) {
    static Timed of(Supplier<Result> solve) {
      long began = System.nanoTime();
      Result result = solve.get();
      return new Timed(result, Stopwatch.secondsSince(began));
    }

    double iterations() {
      return (double) result.simplexIterations() + result.ipmIterations();
    }
  }

  /** The first re-solve sets up the workspace that later ones find. */
  private record Trial(Timed cold, Timed first, Timed later) {}

  @Override
  protected void run(PrintWriter out) throws IOException {
    Model model = Models.load(source);
    Solver solver = options.solver();
    Result optimum = solver.solve(model);
    List<Variable> chosen = offTheirLowerBounds(model, optimum);
    List<Trial> trials = new ArrayList<>();
    // The first pass only warms the JVM.
    for (int pass = 0; pass < 2; pass++) {
      trials.clear();
      chosen.forEach(x -> trials.add(trial(solver, model, x, optimum.value(x))));
    }
    List<String> names = List.of("cold", "first re-solve", "later re-solve");
    Table table =
        new Table(
            out,
            names,
            "solve",
            "mean ms",
            "median ms",
            "most ms",
            "mean iterations",
            "cold / this");
    List<Timed> cold = trials.stream().map(Trial::cold).toList();
    print(table, names.get(0), cold, cold);
    print(table, names.get(1), trials.stream().map(Trial::first).toList(), cold);
    print(table, names.get(2), trials.stream().map(Trial::later).toList(), cold);
    long infeasible = cold.stream().filter(solve -> !solve.result.hasSolution()).count();
    out.println(trials.size() + " changes, of which " + infeasible + " left no solution");
  }

  private List<Variable> offTheirLowerBounds(Model model, Result optimum) {
    List<Variable> candidates = new ArrayList<>();
    IntStream.range(0, optimum.hasDuals() ? model.variableCount() : 0)
        .mapToObj(model::variable)
        .filter(x -> Double.isFinite(x.lower()) && optimum.value(x) > x.lower() + 1e-3)
        .forEach(candidates::add);
    if (candidates.isEmpty() || changes < 1) {
      throw new IllegalArgumentException(
          source + " is no LP with an optimum that a bound can cut off");
    }
    Collections.shuffle(candidates, new Random(1));
    return candidates.subList(0, Math.min(changes, candidates.size()));
  }

  /** Brings the upper bound halfway down from the optimal value to the lower bound. */
  private static Trial trial(Solver solver, Model model, Variable x, double value) {
    double upper = x.upper();
    double halfway = (x.lower() + value) / 2;
    IncrementalSolver loop = solver.incremental(model);
    loop.solve();
    x.bounds(x.lower(), halfway);
    Timed first = Timed.of(loop::solve);
    Timed cold = Timed.of(() -> solver.solve(model));
    x.bounds(x.lower(), upper);
    loop.solve();
    x.bounds(x.lower(), halfway);
    Timed later = Timed.of(loop::solve);
    x.bounds(x.lower(), upper);
    if (!agree(cold.result, first.result) || !agree(cold.result, later.result)) {
      throw new IllegalStateException(
          "after a change to " + x + ", a re-solve and the cold solve disagree");
    }
    return new Trial(cold, first, later);
  }

  private static boolean agree(Result cold, Result warm) {
    return cold.status() == warm.status()
        && (cold.status() != Status.OPTIMAL
            || Math.abs(cold.objective() - warm.objective())
                <= SAME_OPTIMUM * (1 + Math.abs(cold.objective())));
  }

  private static void print(Table table, String name, List<Timed> solves, List<Timed> cold) {
    double[] millis = solves.stream().mapToDouble(solve -> 1e3 * solve.seconds).sorted().toArray();
    table.row(
        name,
        1e3 * mean(solves, Timed::seconds),
        millis[millis.length / 2],
        millis[millis.length - 1],
        mean(solves, Timed::iterations),
        mean(cold, Timed::seconds) / mean(solves, Timed::seconds));
  }

  private static double mean(List<Timed> solves, ToDoubleFunction<Timed> measure) {
    return solves.stream().mapToDouble(measure).average().orElseThrow();
  }
}
