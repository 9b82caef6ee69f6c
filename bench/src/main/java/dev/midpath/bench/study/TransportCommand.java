package dev.midpath.bench.study;

import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.combinatorial.Transportation;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A random, balanced transportation problem by column generation and with all its columns. The time
 * of generation includes building its model, and that of the full model does not.
 */
@Command(
    name = "transport",
    description = "Compare column generation with the full transportation model.")
public final class TransportCommand extends PaperCommand {
  @Parameters(paramLabel = "SIZE", description = "The number of sources, and of sinks.")
  private int size;

  @Option(
      names = "--plane",
      description = "Costs are distances between random points, and not independent.")
  private boolean plane;

  @Option(names = "--seed", paramLabel = "N", description = "Default 1.")
  private long seed = 1;

  @Override
  protected void run(PrintWriter out) {
    RandomTransport instance = new RandomTransport(size, plane, seed);
    Transportation problem = instance.asTransportation();
    Solver solver = options().solver();

    Table table =
        new Table(
            out,
            List.of("generation"),
            "columns",
            "in model",
            "LPs",
            "iterations",
            "pivots",
            "seconds",
            "objective");
    double generating =
        measure(table, "generation", () -> problem.solve(solver, new Cancellation()).result());
    Model model = instance.fullModel();
    double full = measure(table, "all", () -> solver.solve(model));
    out.println("Generation is " + Table.figure(full / generating) + " times as fast.");
  }

  private static double measure(Table table, String name, Supplier<Result> solve) {
    long began = System.nanoTime();
    Result result = solve.get();
    double seconds = Stopwatch.secondsSince(began);
    table.row(
        name,
        result.hasSolution() ? result.values().length : 0,
        result.rounds() + 1,
        result.ipmIterations(),
        result.simplexIterations(),
        seconds,
        result.hasSolution() ? result.objective() : Double.NaN,
        result.status().name().toLowerCase(Locale.ROOT));
    return seconds;
  }
}
