package dev.midpath.combinatorial;

import dev.midpath.Model;
import dev.midpath.Pricer;
import dev.midpath.Prices;
import dev.midpath.Row;
import dev.midpath.Variable;
import dev.midpath.combinatorial.Transportation.Shipment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A transportation problem's model over some of the routes, and the pricer of the others. */
final class RouteModel implements Pricer {
  /** Each source and each sink begins with this many routes, and may gain this many in a round. */
  private static final int FIRST_ROUTES = 5;

  private static final int ROUTES_PER_ROUND = 3;

  private record Route(int source, int sink) {}

  final Model model = new Model();

  private final Costs costs;
  private final List<Row> sources = new ArrayList<>();
  private final List<Row> sinks = new ArrayList<>();

  /** In the order of their variables. */
  private final List<Route> routes = new ArrayList<>();

  /** For each source, the sinks that it has a route to. */
  private final List<BitSet> served = new ArrayList<>();

  RouteModel(double[] supplies, double[] demands, Costs costs) {
    this.costs = costs;
    for (double supply : supplies) {
      sources.add(model.addRow("source " + sources.size()).atMost(supply));
      served.add(new BitSet());
    }
    for (double demand : demands) {
      sinks.add(model.addRow("sink " + sinks.size()).equalTo(demand));
    }
    addBest(FIRST_ROUTES, this::cost);
    addGreedyPlan(supplies.clone(), demands);
  }

  @Override
  public void price(Prices prices) {
    double[] atSource = sources.stream().mapToDouble(prices::dual).toArray();
    double[] atSink = sinks.stream().mapToDouble(prices::dual).toArray();
    addBest(
        ROUTES_PER_ROUND,
        (i, j) -> {
          double gain = prices.gain(cost(i, j), atSource[i] + atSink[j]);
          return gain > 0 && !served.get(i).get(j) ? -gain : Double.POSITIVE_INFINITY;
        });
  }

  List<Shipment> shipments(double[] amounts) {
    return IntStream.range(0, amounts.length)
        .filter(k -> amounts[k] > 0)
        .mapToObj(k -> new Shipment(routes.get(k).source, routes.get(k).sink, amounts[k]))
        .sorted(Comparator.comparingInt(Shipment::source).thenComparingInt(Shipment::sink))
        .toList();
  }

  /** Adds the routes of least finite rank at each source and at each sink. */
  private void addBest(int count, Costs rank) {
    Cheapest[] bySink = new Cheapest[sinks.size()];
    Arrays.setAll(bySink, j -> new Cheapest(count));
    for (int i = 0; i < sources.size(); i++) {
      Cheapest bySource = new Cheapest(count);
      for (int j = 0; j < bySink.length; j++) {
        double value = rank.between(i, j);
        if (value < Double.POSITIVE_INFINITY) {
          bySource.offer(j, value);
          bySink[j].offer(i, value);
        }
      }
      for (int j : bySource.items()) {
        add(i, j);
      }
    }
    for (int j = 0; j < bySink.length; j++) {
      for (int i : bySink[j].items()) {
        add(i, j);
      }
    }
  }

  /** Fills each sink from the cheapest sources that have anything left, so that a plan exists. */
  private void addGreedyPlan(double[] left, double[] demands) {
    for (int j = 0; j < demands.length; j++) {
      for (double wanted = demands[j]; wanted > 0; ) {
        int i = cheapestSource(j, left);
        if (i < 0) {
          break;
        }
        double amount = Math.min(wanted, left[i]);
        wanted -= amount;
        left[i] -= amount;
        add(i, j);
      }
    }
  }

  /** Returns −1 if no source that can reach the sink has anything left. */
  private int cheapestSource(int sink, double[] left) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < left.length; i++) {
      double cost = left[i] > 0 ? cost(i, sink) : Double.POSITIVE_INFINITY;
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    return best;
  }

  private void add(int source, int sink) {
    if (!served.get(source).get(sink)) {
      served.get(source).set(sink);
      routes.add(new Route(source, sink));
      Variable amount =
          model
              .addContinuous(source + "-" + sink, 0, Double.POSITIVE_INFINITY)
              .cost(cost(source, sink));
      sources.get(source).term(1, amount);
      sinks.get(sink).term(1, amount);
    }
  }

  private double cost(int source, int sink) {
    double cost = costs.between(source, sink);
    if (!(cost > Double.NEGATIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the cost from source " + source + " to sink " + sink + " is " + cost);
    }
    return cost;
  }
}
