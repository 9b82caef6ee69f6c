package dev.midpath.bench.study;

import dev.midpath.Callbacks;
import dev.midpath.Model;
import dev.midpath.Prices;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import dev.midpath.combinatorial.Transportation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A random, balanced transportation problem with as many sources as sinks, and whole costs. */
final class RandomTransport {
  private static final int MOST_SUPPLY = 100;
  private static final int COST_RANGE = 1000;

  private final int size;
  private final double[] supplies;
  private final double[] demands;

  /** By route, source by source. */
  private final double[] costs;

  /**
   * @param plane whether costs are distances between random points, and not independent
   */
  RandomTransport(int size, boolean plane, long seed) {
    if (size < 1 || size > Short.MAX_VALUE) {
      throw new IllegalArgumentException("the size must be from 1 to " + Short.MAX_VALUE);
    }
    this.size = size;
    Random random = new Random(seed);
    supplies = random.ints(size, 1, MOST_SUPPLY + 1).asDoubleStream().toArray();
    demands = new double[size];
    random.ints((long) Arrays.stream(supplies).sum(), 0, size).forEach(sink -> demands[sink]++);
    costs =
        plane
            ? distances(random)
            : random.ints((long) size * size, 1, COST_RANGE + 1).asDoubleStream().toArray();
  }

  Transportation asTransportation() {
    return new Transportation(supplies, demands, (i, j) -> costs[i * size + j]);
  }

  Model fullModel() {
    Model model = new Model();
    addRows(model);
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

  /**
   * Generates columns, the best so many in a round. It begins with those of the north-west corner
   * rule, and the cheapest route of each source and each sink.
   */
  Result solveByGeneration(Solver solver, int perRound) {
    Master master = new Master();
    double supplied = 0;
    double demanded = 0;
    for (int i = 0, j = 0; i < size && j < size; ) {
      master.add(i * size + j);
      if (supplied + supplies[i] < demanded + demands[j]) {
        supplied += supplies[i++];
      } else {
        demanded += demands[j++];
      }
    }
    for (int k = 0; k < size; k++) {
      master.add(cheapest(k * size, 1));
      master.add(cheapest(k, size));
    }
    return solver.solve(
        master.model, Callbacks.none().withPricer(prices -> master.addBest(prices, perRound)));
  }

  private int cheapest(int first, int stride) {
    return IntStream.range(0, size)
        .mapToObj(k -> first + k * stride)
        .min(Comparator.comparingDouble(route -> costs[route]))
        .orElseThrow();
  }

  /** The sources' rows, and then the sinks'. */
  private List<Row> addRows(Model model) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      rows.add(model.addRow("source " + i).atMost(supplies[i]));
    }
    rows.addAll(model.addRows("sink", demands, demands));
    return rows;
  }

  private double[] distances(Random random) {
    double[] x = random.doubles(2L * size, 0, COST_RANGE).toArray();
    double[] y = random.doubles(2L * size, 0, COST_RANGE).toArray();
    return IntStream.range(0, size * size)
        .mapToDouble(
            k -> Math.hypot(x[k / size] - x[size + k % size], y[k / size] - y[size + k % size]))
        .map(Math::rint)
        .toArray();
  }

  /** The model over the routes so far. */
  private final class Master {
    final Model model = new Model();
    private final List<Row> rows = addRows(model);
    private final BitSet present = new BitSet();

    void add(int route) {
      if (!present.get(route)) {
        present.set(route);
        Variable amount =
            model.addContinuous("route " + route, 0, Double.POSITIVE_INFINITY).cost(costs[route]);
        rows.get(route / size).term(1, amount);
        rows.get(size + route % size).term(1, amount);
      }
    }

    void addBest(Prices prices, int most) {
      double[] duals = rows.stream().mapToDouble(prices::dual).toArray();
      double[] gains = new double[costs.length];
      Arrays.setAll(gains, k -> prices.gain(costs[k], duals[k / size] + duals[size + k % size]));
      IntStream.range(0, gains.length)
          .filter(route -> gains[route] > 0 && !present.get(route))
          .boxed()
          .sorted(Comparator.comparingDouble(route -> -gains[route]))
          .limit(most)
          .forEachOrdered(this::add);
    }
  }
}
