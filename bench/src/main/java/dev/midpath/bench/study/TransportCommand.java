package dev.midpath.bench.study;

import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.combinatorial.Transportation;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
  private static final int MOST_SUPPLY = 100;
  private static final int COST_RANGE = 1000;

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
    if (size < 1 || size > Short.MAX_VALUE) {
      throw new IllegalArgumentException("the size must be from 1 to " + Short.MAX_VALUE);
    }
    Random random = new Random(seed);
    double[] supplies = random.ints(size, 1, MOST_SUPPLY + 1).asDoubleStream().toArray();
    double[] demands = new double[size];
    random.ints((long) Arrays.stream(supplies).sum(), 0, size).forEach(sink -> demands[sink]++);
    double[] costs = costs(random);
    Transportation problem = new Transportation(supplies, demands, (i, j) -> costs[i * size + j]);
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
    Model model = fullModel(supplies, demands, costs);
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

  /** Whole numbers, source by source. */
  private double[] costs(Random random) {
    if (!plane) {
      return random.ints((long) size * size, 1, COST_RANGE + 1).asDoubleStream().toArray();
    }
    double[] x = random.doubles(2L * size, 0, COST_RANGE).toArray();
    double[] y = random.doubles(2L * size, 0, COST_RANGE).toArray();
    double[] costs = new double[size * size];
    Arrays.setAll(
        costs,
        k ->
            Math.rint(
                Math.hypot(x[k / size] - x[size + k % size], y[k / size] - y[size + k % size])));
    return costs;
  }

  private Model fullModel(double[] supplies, double[] demands, double[] costs) {
    Model model = new Model();
    for (int i = 0; i < size; i++) {
      model.addRow("source " + i).atMost(supplies[i]);
    }
    model.addRows("sink", demands, demands);
    double[] unlimited = new double[costs.length];
    Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
    model.addVariables("route", new double[costs.length], unlimited, costs);
    int[] routes = IntStream.range(0, costs.length).toArray();
    double[] ones = new double[costs.length];
    Arrays.fill(ones, 1);
    return model
        .addTerms(IntStream.of(routes).map(k -> k / size).toArray(), routes, ones)
        .addTerms(IntStream.of(routes).map(k -> size + k % size).toArray(), routes, ones);
  }
}
